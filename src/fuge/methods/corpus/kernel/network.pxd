cimport cython

cdef int CEILING


@cython.final
cdef class Network:
    cdef const int[::1] shape, biases
    cdef const short[::1] weights
    cdef short[::1] values
    cdef Py_ssize_t layers

    @cython.locals(a=int, b=int, c=int, d=int, floor=int, value=short, inputs=Py_ssize_t, unit=Py_ssize_t, k=Py_ssize_t)
    cdef Py_ssize_t run(self) noexcept nogil
