cimport cython
from fuge.index.table cimport u64
from fuge.lemmas cimport letters

cdef u64 BASE, MASK
cdef Py_ssize_t MAX_FORM, SAME_LEMMA, WHOLE_LEMMA, ROOM


@cython.final
cdef class Listing:
    cdef readonly Py_ssize_t count
    cdef readonly u64[::1] keys
    cdef readonly int[::1] owners, rules
    cdef readonly unsigned char[::1] sharp
    cdef readonly list lemmas, endings
    cdef readonly dict numbers
    cdef dict rule_numbers
    cdef str lemma, folded_lemma
    cdef Py_ssize_t owner

    @cython.locals(folded=str)
    cpdef add(self, str form, str lemma)
    @cython.locals(stem=Py_ssize_t, lost=u64, gained=u64, key=object)
    cpdef Py_ssize_t rule(self, str form, str lemma) except -1


@cython.final
cdef class FrontCoded:
    cdef const unsigned char[::1] data
    cdef bytearray word, spare
    cdef str lemma
    cdef Py_ssize_t at, size
    cdef readonly Py_ssize_t count

    @cython.locals(at=Py_ssize_t, size=Py_ssize_t, lost=Py_ssize_t, kept=Py_ssize_t)
    cpdef read(self, Listing listing, Py_ssize_t count)
    cdef Py_ssize_t _byte(self) except -1
    @cython.locals(number=Py_ssize_t, shift=Py_ssize_t, byte=Py_ssize_t)
    cdef Py_ssize_t _number(self) except -1
    @cython.locals(size=Py_ssize_t, at=Py_ssize_t)
    cdef Py_ssize_t _append(self, bytearray word, Py_ssize_t kept) except -1


@cython.locals(key=u64, at=Py_ssize_t)
cdef u64 _key(str text, Py_ssize_t start) noexcept
