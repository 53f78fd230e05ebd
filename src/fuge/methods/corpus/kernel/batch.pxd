cimport cython
from fuge.language.table cimport u64
from fuge.methods.corpus.kernel.decoder cimport Decoder
from fuge.methods.corpus.kernel.lattice cimport Lattice

cdef Py_ssize_t BATCH, MAX_WORD, SHORTEST, UNDECIDED
cdef unsigned int GENERAL, JOINER, SHARP_S, SMALL_S, ANSWERED


@cython.final
cdef class Batch:
    cdef readonly Decoder decoder
    cdef Lattice lattice
    cdef const unsigned int[::1] folds, answers
    cdef unsigned int[::1] text
    cdef int[::1] starts, counts, cuts, origins
    cdef long long[::1] places
    cdef u64[::1] keys, known
    cdef Py_ssize_t fold_count, answer_count

    @cython.locals(word=str, letter=Py_UCS4, results=list, place=Py_ssize_t)
    cpdef list split(self, list words, bint notation, object general, dict cache, Py_ssize_t limit)
    @cython.locals(answer=u64)
    cpdef answer_lexicon(self, const unsigned int[::1] letters, const long long[::1] ends, unsigned int[::1] answers)
    cdef void _decide_all(self, Py_ssize_t count, bint linkers) noexcept nogil
    @cython.locals(closed=bint, joined=bint)
    cdef Py_ssize_t _fold(self, Py_ssize_t k) noexcept nogil
    cdef Py_ssize_t _decide(self, Py_ssize_t k, bint linkers) noexcept nogil
    cdef tuple _segments(self, str word, Py_ssize_t k)
    cdef str _notation(self, str word, Py_ssize_t k)
