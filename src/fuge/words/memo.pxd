cimport cython

cdef Py_ssize_t MAX_WORD


@cython.final
cdef class Memo:
    cdef readonly dict answers
    cdef Py_ssize_t size

    cpdef keep(self, str word, object answer)
