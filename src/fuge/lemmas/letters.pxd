cimport cython

cdef Py_ssize_t CODES
cdef int FOLDED, CASED, OTHER
cdef bytes KINDS

cpdef str folded(str text)
cpdef str folded_word(str text)
@cython.locals(letter=Py_UCS4, code=Py_ssize_t, kinds=int)
cdef int _kinds(str text) noexcept
