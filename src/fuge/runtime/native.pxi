# The twins in C of `fuge.engine.subset` and `fuge.runtime.native`. A function that takes an array gets its address.

cimport cython
from cpython.object cimport PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

from fuge.engine.subset import ints, longs

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define fuge_prefetch(address) __builtin_prefetch(address)
    #else
    #define fuge_prefetch(address) ((void) 0)
    #endif
    #define fuge_allocate(kind, size) (kind)->tp_alloc(kind, size)
    """
    void fuge_prefetch(const void *) noexcept nogil
    object fuge_allocate(PyTypeObject *, Py_ssize_t)
    object PyUnicode_FromKindAndData(int, const void *, Py_ssize_t)
    void PyObject_GC_UnTrack(void *)

ctypedef long long Long

IS_COMPILED = True


cdef inline Long wrapped(Long number) noexcept nogil:
    return number


cdef inline int field(Long number, int shift, int bits) noexcept nogil:
    return <int> ((number >> shift) & ((1LL << bits) - 1))


cdef inline bint has(Long number, int bit) noexcept nogil:
    return (number >> bit) & 1


cdef inline void prefetch(const Long *table, int at) noexcept nogil:
    fuge_prefetch(table + at)


@cython.final
cdef class Callback:
    cdef object function

    def __init__(self, function):
        self.function = function

    cdef void call(self, int start, int end, bint force) noexcept with gil:
        self.function(start, end, force)


cdef inline void copy_text(str text, int *codes, int at) noexcept:
    cdef Py_UCS4 character
    for character in text:
        codes[at] = character
        at += 1


cdef inline str text_of(const int *codes, int start, int end):
    return <str> PyUnicode_FromKindAndData(4, codes + start, end - start)


# Strings and numbers make no cycles, so the garbage collector need not walk the tuples of these two functions.
cdef inline tuple texts_of(const int *codes, int start, const int *ends, int first, int last):
    cdef tuple texts = PyTuple_New(last - first)
    cdef int at
    for at in range(first, last):
        put_item(texts, at - first, text_of(codes, start, ends[at]))
        start = ends[at]
    PyObject_GC_UnTrack(<void *> texts)
    return texts


cdef inline object named_tuple(kind, first, second, third, fourth):
    made = fuge_allocate(<PyTypeObject *> kind, 4)
    put_item(made, 0, first)
    put_item(made, 1, second)
    put_item(made, 2, third)
    put_item(made, 3, fourth)
    PyObject_GC_UnTrack(<void *> made)
    return made


cdef inline void put_item(container, int at, item) noexcept:
    Py_INCREF(item)
    PyTuple_SET_ITEM(container, at, item)
