cimport cython
from fuge.text.terms cimport scanner
from fuge.text.terms.lookups cimport Lookups
from fuge.words.memo cimport Memo

cdef Py_ssize_t MAX_WORD, MAX_KEY, MAX_TYPED
cdef long FIRST_BEYOND_ASCII


@cython.final
@cython.no_gc
cdef class Known:
    cdef tuple parts, asked
    cdef str base


@cython.final
cdef class Pieces:
    cdef readonly Lookups lookups
    cdef readonly int levels
    cdef object split
    cdef tuple typed, abbreviations
    cdef dict typed_for
    cdef str second_letters
    cdef bint shared_letters
    cdef Memo memo

    cpdef str key(self, str folded)
    @cython.locals(character=Py_UCS4)
    cpdef str as_typed(self, str folded)
    cpdef tuple asked(self, str piece)
    @cython.locals(last=Py_ssize_t)
    cpdef str base(self, str piece)
    cpdef tuple leaves(self, str piece, int levels)
    cpdef tuple parts(self, str piece)
    @cython.locals(piece=str, known=Known)
    cpdef prepare(self, list pieces)
    @cython.locals(known=Known)
    cdef Known _known(self, str piece)
    @cython.locals(at=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, splits=list, own=list)
    cdef list _learn(self, list pieces)
    @cython.locals(at=Py_ssize_t, parts=tuple, keys=list)
    cdef tuple _asked(self, str piece, int levels)
    cdef str _unshared(self, str part, str following)
    @cython.locals(at=Py_ssize_t, tried=Py_ssize_t, brief=str, word=str, letter=str, typed=str, spelling=str)
    cdef list _spellings(self, str piece)
    cdef tuple _commonest(self, list splits)
