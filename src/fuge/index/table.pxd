cimport cython

ctypedef unsigned long long u64

cdef u64 BASE, MIXER, MASK, LOW
cdef Py_ssize_t ABSENT


@cython.final
cdef class Table:
    cdef const u64[::1] slots
    cdef const unsigned int[::1] sieve
    cdef u64 slot_count, sieve_count, value_bits, fetched

    @cython.locals(key=u64, power=u64, letter=Py_UCS4)
    cpdef Py_ssize_t find(self, str text)
    @cython.locals(passed=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t)
    cpdef find_keys(self, const u64[::1] keys, int[::1] numbers)
    cdef inline bint may_hold(self, u64 key) noexcept nogil
    cdef inline u64 home(self, u64 key) noexcept nogil
    cdef inline Py_ssize_t number(self, u64 key) noexcept nogil
