cimport cython
from fuge.text.terms.lookups cimport Lookups

cdef int OTHER, SIGN, ACCENT, DIGIT, LETTER
cdef long LISTED_CODES
cdef const unsigned char[::1] CLASSES
cdef Py_ssize_t MIN_STEM, MAX_STEM
cdef str HYPHENS, GENDER_MARKS

cdef int class_of(Py_UCS4 character) except -1
cdef int _class_by_unicode(Py_UCS4 character)
@cython.locals(sign=Py_UCS4)
cdef bint is_among(Py_UCS4 character, str signs) noexcept


@cython.final
cdef class Scanner:
    cdef Lookups lookups
    cdef str ending_marks, marks
    cdef frozenset inflections
    cdef tuple gender_endings

    @cython.locals(at=Py_ssize_t, start=Py_ssize_t, kind=int)
    cpdef list spans(self, str text)
    @cython.locals(at=Py_ssize_t, start=Py_ssize_t, before=Py_ssize_t, ending=Py_ssize_t)
    cpdef list pieces(self, str word)
    @cython.locals(end=Py_ssize_t, further=Py_ssize_t, following=int)
    cdef Py_ssize_t _word_end(self, str text, Py_ssize_t start)
    @cython.locals(listed=str, ending=str)
    cdef Py_ssize_t _ending(self, str before, str mark, str run)
    cdef bint _takes(self, str before, str ending)


cdef Py_ssize_t _run_end(str text, Py_ssize_t at)
