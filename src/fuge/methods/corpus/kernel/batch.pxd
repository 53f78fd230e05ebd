cimport cython
from fuge.index.table cimport u64
from fuge.methods.corpus.kernel.word cimport Word
from fuge.words.memo cimport Memo

cdef extern from "native.h" nogil:
    void prefetch(const void *address)

cdef Py_ssize_t BATCH, MAX_WORD, SHORTEST, UNDECIDED, WAITING, CACHED
cdef unsigned int ANSWERED


@cython.final
cdef class Batch:
    cdef Word word
    cdef unsigned int[::1] text, known
    cdef int[::1] starts, capitals, counts, cuts
    cdef u64[::1] keys
    cdef list cached

    @cython.locals(results=list, number=Py_ssize_t, first=Py_ssize_t, k=Py_ssize_t)
    cpdef list split(self, list words, bint notation, object general, Memo memo)
    @cython.locals(segments=list, number=Py_ssize_t, first=Py_ssize_t, k=Py_ssize_t)
    cpdef list split_flat(self, list words, object general, Memo memo)
    @cython.locals(count=Py_ssize_t, k=Py_ssize_t, used=Py_ssize_t)
    cdef Py_ssize_t _settle(self, list words, Py_ssize_t first, bint linkers, Memo memo) except -1
    cdef object _result(self, str word, Py_ssize_t k, bint notation, object general, Memo memo)
    @cython.locals(word=str, k=Py_ssize_t)
    cdef _look_up(self, list words, Py_ssize_t first, Py_ssize_t count)
    cdef inline bint _recall(self, str word, Py_ssize_t k, Memo memo) except -1
    @cython.locals(letter=Py_UCS4)
    cdef inline Py_ssize_t _copy_in(self, str word, Py_ssize_t used) noexcept
    @cython.locals(count=Py_ssize_t, at=Py_ssize_t)
    cdef Py_ssize_t _decide(self, Py_ssize_t k, bint linkers) noexcept nogil
    cdef tuple _segments(self, str word, Py_ssize_t k)
    cdef str _notation(self, str word, Py_ssize_t k)
