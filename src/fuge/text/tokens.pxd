cimport cython

cdef long SOFT_HYPHEN, FIRST_ACCENT
cdef const unsigned char[::1] IS_ALNUM

@cython.locals(character=Py_UCS4, start=Py_ssize_t, at=Py_ssize_t, code=long)
cpdef list words_of(str text)
cdef bint _is_in_word(Py_UCS4 character, bint after_letter) except -1

cpdef bint are_plain(list words)
