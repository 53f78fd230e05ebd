cimport cython
from fuge.index.table cimport u64
from fuge.methods.corpus.kernel.decoder cimport Decoder
from fuge.methods.corpus.kernel.lattice cimport Lattice
from fuge.words.memo cimport Memo

cdef Py_ssize_t BATCH, MAX_WORD, SHORTEST, UNDECIDED, UNLISTED, CACHED
cdef u64 MASK
cdef unsigned int GENERAL, JOINER, SHARP_S, SMALL_S, ANSWERED


@cython.final
cdef class Batch:
    cdef readonly Decoder decoder
    cdef Lattice lattice
    cdef const unsigned int[::1] folds, answers
    cdef unsigned int[::1] text, folded
    cdef int[::1] starts, pieces, counts, cuts, origins
    cdef list cached
    cdef u64 key
    cdef u64[::1] keys, known
    cdef Py_ssize_t fold_count, answer_count

    @cython.locals(results=list, number=Py_ssize_t, first=Py_ssize_t, k=Py_ssize_t)
    cpdef list split(self, list words, bint notation, object general, Memo memo)
    @cython.locals(segments=list, number=Py_ssize_t, first=Py_ssize_t, k=Py_ssize_t)
    cpdef list split_flat(self, list words, object general, Memo memo)
    @cython.locals(answer=u64)
    cpdef answer_lexicon(self, const unsigned int[::1] letters, const long long[::1] ends, unsigned int[::1] answers)
    @cython.locals(count=Py_ssize_t, k=Py_ssize_t, waiting=bint)
    cdef Py_ssize_t _settle(self, list words, Py_ssize_t first, bint linkers, Memo memo) except -1
    cdef object _result(self, str word, Py_ssize_t k, bint notation, object general, Memo memo)
    @cython.locals(word=str, letter=Py_UCS4, used=Py_ssize_t)
    cdef _copy_in(self, list words, Py_ssize_t first, Py_ssize_t count)
    cdef void _look_up(self, Py_ssize_t count, bint linkers) noexcept nogil
    @cython.locals(closed=bint, joined=bint, key=u64, size=Py_ssize_t)
    cdef Py_ssize_t _fold(self, Py_ssize_t k) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef Py_ssize_t _decide(self, Py_ssize_t k, bint linkers) noexcept nogil
    cdef tuple _segments(self, str word, Py_ssize_t k)
    cdef str _notation(self, str word, Py_ssize_t k)
