cimport cython
from fuge.words.memo cimport Memo

cdef Py_ssize_t MAX_WORD, MAX_KEY, MAX_TYPED


@cython.final
cdef class Pieces:
    cdef readonly object lookups
    cdef readonly int levels
    cdef object split
    cdef tuple typed, abbreviations
    cdef bint shared_letters
    cdef Memo parts_memo, asked_memo

    cpdef str key(self, str folded)
    @cython.locals(letter=str, typed=str)
    cpdef str as_typed(self, str folded)
    cpdef tuple asked(self, str piece)
    @cython.locals(last=Py_ssize_t)
    cpdef str base(self, str piece)
    cpdef tuple leaves(self, str piece, int levels)
    cpdef tuple parts(self, str piece)
    @cython.locals(at=Py_ssize_t, parts=tuple, keys=list)
    cdef tuple _asked(self, str piece, int levels)
    cdef str _unshared(self, str part, str following)
    @cython.locals(at=Py_ssize_t, tried=Py_ssize_t, brief=str, word=str, letter=str, typed=str, spelling=str)
    cdef list _spellings(self, str piece)
    cdef tuple _commonest(self, list splits)
