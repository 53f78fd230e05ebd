cimport cython
from fuge.index.table cimport u64
from fuge.methods.corpus.kernel.lattice cimport Lattice
from fuge.methods.corpus.kernel.screen cimport Screen

cdef Py_ssize_t MARGIN, MAX_SITES, FAR_COMMONER, RESPELT_GAIN


@cython.final
cdef class Spelling:
    cdef Lattice lattice
    cdef Screen screen
    cdef const unsigned int[::1] pairs
    cdef unsigned int[::1] typed, respelt, proper
    cdef unsigned char[::1] starts_pair, ends_pair
    cdef int[::1] sites, places
    cdef Py_ssize_t pair_count, size, count, chosen

    @cython.locals(best=Py_ssize_t, score=Py_ssize_t, chosen=Py_ssize_t, tried=Py_ssize_t, k=Py_ssize_t)
    cdef void choose(self) noexcept nogil
    cdef Py_ssize_t place(self, Py_ssize_t at) noexcept nogil
    @cython.locals(is_site=bint, at=Py_ssize_t, pair=Py_ssize_t)
    cdef inline void _find_sites(self) noexcept nogil
    @cython.locals(before=u64, after=u64, typed=u64)
    cdef inline bint _is_plausible(self, Py_ssize_t at, u64 proper) noexcept nogil
    cdef inline u64 _letter(self, Py_ssize_t at) noexcept nogil
    @cython.locals(bits=Py_ssize_t, other=Py_ssize_t)
    cdef inline Py_ssize_t _overlapping(self, Py_ssize_t k) noexcept nogil
    @cython.locals(at=Py_ssize_t, size=Py_ssize_t, k=Py_ssize_t)
    cdef void _write(self, Py_ssize_t chosen) noexcept nogil
    cdef Py_ssize_t _score(self, Py_ssize_t chosen) noexcept nogil
