cimport cython
from fuge.text.terms.scanner cimport Scanner
from fuge.text.terms.words cimport Words
from fuge.words.memo cimport Memo

cdef str HYPHENS
cdef object new_tuple


@cython.final
cdef class Texts:
    cdef Scanner scanner
    cdef readonly Words words
    cdef object hanging
    cdef Memo memo

    @cython.locals(position=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t, held=tuple,
                   spans=list)
    cpdef list terms(self, str text)


cdef bint _is_hyphen(Py_UCS4 character)
