cimport cython

cdef long SPACE, SMALL_A, SMALL_Z, SOFT_HYPHEN, FIRST_ACCENT

@cython.locals(character=Py_UCS4, start=Py_ssize_t, at=Py_ssize_t, code=long)
cpdef list words_of(str text)

cpdef bint are_plain(list words)
