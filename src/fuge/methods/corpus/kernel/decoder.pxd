cimport cython
from fuge.methods.corpus.kernel.evidence cimport Evidence
from fuge.methods.corpus.kernel.lattice cimport Lattice
from fuge.methods.corpus.kernel.network cimport Network
from fuge.methods.corpus.kernel.spelling cimport Spelling

cdef Py_ssize_t MIN_PART, MAX_CUTS, FORCE_SLACK, TOP, NO_PATH
cdef long long SCORE_PLACE


@cython.final
cdef class Decoder:
    cdef Evidence evidence
    cdef Lattice lattice
    cdef Spelling spelling
    cdef Network gate, cut_network, middle_network
    cdef short[::1] values
    cdef int[::1] open, gates, cuts, scores, path
    cdef long long[::1] best
    cdef Py_ssize_t depth, count, open_count
    cdef bint force, is_default, cuts_runs_alike

    @cython.locals(count=Py_ssize_t)
    cdef void score_cuts(self) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef inline Py_ssize_t _passing(self, Py_ssize_t bar) noexcept nogil
    cdef inline bint may_follow(self, Py_ssize_t a, Py_ssize_t b) noexcept nogil
    cdef Py_ssize_t score_middle(self, Py_ssize_t a, Py_ssize_t b) noexcept nogil
    @cython.locals(best=cython.longlong, count=Py_ssize_t)
    cdef Py_ssize_t decide(self) noexcept nogil
