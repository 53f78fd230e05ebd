cimport cython

cdef extern from "native.h" nogil:
    bint has_vectors()
    void plain_layer(short *values, const short *weights, const int *biases, const int *shape, int floor, int ceiling)
    void vector_layer(short *values, const short *weights, const int *biases, const int *shape, int floor, int ceiling)

cdef int CEILING


@cython.final
cdef class Network:
    cdef const int[::1] shape, biases
    cdef const short[::1] weights
    cdef short[::1] values
    cdef Py_ssize_t layers
    cdef public bint use_vectors

    @cython.locals(source=Py_ssize_t, row=Py_ssize_t, bias=Py_ssize_t, floor=int)
    cpdef Py_ssize_t run(self) noexcept nogil
