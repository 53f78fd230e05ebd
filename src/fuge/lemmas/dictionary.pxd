cimport cython
from fuge.index.table cimport Table, u64

cdef u64 BASE, MASK
cdef Py_ssize_t SIZE, STRIP, ADDITION, FLAGS, CLASSES, FORM_COUNT, LEMMA_COUNT, HEAD, MODIFIER, MIN_STEM, MIN_UNLISTED_STEM
cdef int CAPITAL, SHARP_S, CITATION, LAST, WORST, OTHER_S, SPELT_OUT, SHARED, UNLISTED_CHANGED


@cython.final
cdef class Dictionary:
    cdef Table table
    cdef const unsigned char[::1] entries
    cdef const unsigned int[::1] last_letters
    cdef list additions
    cdef dict forbidden
    cdef bint shared_letters
    cdef int other_case
    cdef readonly dict facts
    cdef readonly list operations

    cpdef Py_ssize_t find(self, str form)
    @cython.locals(key=u64, at=Py_ssize_t)
    cdef Py_ssize_t find_joined(self, str front, Py_ssize_t size, str back, Py_ssize_t start) noexcept
    cpdef Py_ssize_t following(self, Py_ssize_t entry) noexcept
    cpdef int field(self, Py_ssize_t entry, Py_ssize_t place) noexcept
    @cython.locals(at=Py_ssize_t)
    cdef str addition(self, Py_ssize_t entry)
    @cython.locals(lemma=str)
    cpdef str lemma(self, Py_ssize_t entry, str form)
    cpdef int mask(self, Py_ssize_t entry) noexcept
    @cython.locals(kind=int)
    cpdef int word_class(self, Py_ssize_t entry, int mask) noexcept
    cpdef bint is_citation(self, Py_ssize_t entry) noexcept
    @cython.locals(best=Py_ssize_t, most=int, score=int)
    cpdef Py_ssize_t choose(self, Py_ssize_t entry, Py_ssize_t role, int spelling, int mask) noexcept
    @cython.locals(best=Py_ssize_t, chosen=Py_ssize_t, place=Py_ssize_t, stem=Py_ssize_t, entry=Py_ssize_t, most=int,
                   score=int, mask=int, bonus=int, ending=str, replacement=str, last="unsigned int")
    cpdef tuple modifier(self, str text, int spelling)
    cpdef tuple modifier_before(self, str text, str letter, int spelling)
    @cython.locals(stem=Py_ssize_t, ending=str, replacement=str, best=str, level=int, score=int, most=int)
    cpdef str unlisted_modifier(self, str text)
    cdef inline int _for_sharp_s(self, Py_ssize_t entry, int spelling) noexcept
