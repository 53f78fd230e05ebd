cimport cython
from fuge.methods.corpus.kernel.evidence cimport Evidence
from fuge.methods.corpus.kernel.lattice cimport Lattice
from fuge.methods.corpus.kernel.network cimport Network

cdef Py_ssize_t MIN_PART, MAX_CUTS, FORCE_SLACK, TOP, NO_PATH, UNDECIDED


@cython.final
cdef class Decoder:
    cdef Evidence evidence
    cdef readonly Lattice lattice
    cdef Network gate, cut_network, middle_network
    cdef short[::1] values
    cdef int[::1] gates, cuts, scores, best, second, previous, path
    cdef Py_ssize_t depth, margin, count
    cdef bint force

    cdef void score_cuts(self) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef inline Py_ssize_t _passing(self, Py_ssize_t bar, Py_ssize_t last) noexcept nogil
    cdef inline bint may_follow(self, Py_ssize_t a, Py_ssize_t b) noexcept nogil
    cdef Py_ssize_t score_middle(self, Py_ssize_t a, Py_ssize_t b) noexcept nogil
    cdef Py_ssize_t decide(self) noexcept nogil
