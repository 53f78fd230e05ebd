cimport cython
from fuge.index.table cimport u64
from fuge.methods.corpus.kernel.lattice cimport Lattice

cdef extern from "native.h" nogil:
    void prefetch(const void *address)
    void screen_positions(int *sums, unsigned char *inputs, const unsigned char *grams, const int *long_grams,
                          const int *short_grams, const short *weights, int lexicon_size, int first, int stop)

cdef u64 MASK, GRAM_MIXER
cdef Py_ssize_t LONG_GRAM_BITS, SHORT_GRAM_BITS, GRAM_BYTES, GRAM_STARTS, GRAM_ENDS, GRAM_SEEN
cdef Py_ssize_t MIN_PART, MARGIN, FORCE_SLACK, NO_SCORE


@cython.final
cdef class Screen:
    cdef Lattice lattice
    cdef const unsigned char[::1] grams
    cdef const short[::1] weights
    cdef int[::1] long_grams, short_grams, scores, seen_sums
    cdef unsigned char[::1] inputs
    cdef int bias, shift, lexicon_size

    cdef Py_ssize_t seen(self, u64 window) noexcept nogil
    @cython.locals(long_key=u64, short_key=u64, size=Py_ssize_t)
    cdef inline void _find_windows(self) noexcept nogil
    @cython.locals(total=int, highest=int, bar=int, size=Py_ssize_t)
    cdef bint run(self, bint force) noexcept nogil
