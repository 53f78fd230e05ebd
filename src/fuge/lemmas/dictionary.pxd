cimport cython
from fuge.index.table cimport Table, u64

cdef u64 BASE, MASK
cdef Py_ssize_t TOUCHED, FOLDED_CODES, NONE, OPERATIONS, MIN_STEM, MIN_UNLISTED_STEM
cdef int CAPITAL, SHARP_S, CITATION, PREFERRED, AS_LEMMA, NOUN, NAME, VERB, OTHER, PARTICLE, FUNCTION
cdef double WORST, OTHER_CASE_FACTOR, UNLIKELY_FACTOR, OTHER_S, SPELT_OUT, NAMED, CLOSED, HEAD_PREFERRED, HEAD_OTHER_CASE
cdef double CHANGED_FACTOR, SHARED_FACTOR, HEAD_VERB, STRIPPED, CHANGED, INFLECTED, INFLECTED_VERB, MODIFIER_VERB, VERB_STEM
cdef double VERB_RESPELT, LISTED_SO, BOUND


@cython.final
cdef class Dictionary:
    cdef Table table
    cdef const int[::1] first, lemmas, starts
    cdef const float[::1] form_counts, entry_counts, counts, as_head, as_modifier
    cdef const unsigned char[::1] flags, classes
    cdef const short[::1] masks
    cdef const unsigned int[::1] folds, last_letters
    cdef u64[::1] keys
    cdef int[::1] numbers
    cdef str text
    cdef bint shared_letters
    cdef readonly double total
    cdef readonly bint has_lists
    cdef readonly list operations
    cdef dict endings, forbidden

    cpdef str lemma(self, Py_ssize_t entry)
    @cython.locals(at=Py_ssize_t, code=Py_ssize_t)
    cpdef str lemma_of(self, Py_ssize_t entry, str form)
    @cython.locals(at=Py_ssize_t, count=Py_ssize_t)
    cdef void touch(self, list forms)
    @cython.locals(kind=int)
    cpdef int word_class(self, Py_ssize_t entry, int mask)
    cpdef double count(self, Py_ssize_t entry)
    cpdef bint is_citation(self, Py_ssize_t entry)
    cpdef double form_count(self, str form)
    @cython.locals(entry=Py_ssize_t, mask=int)
    cpdef int classes_of(self, str form)
    @cython.locals(entry=Py_ssize_t, weight=double)
    cpdef Py_ssize_t word(self, str form, int spelling, int mask)
    @cython.locals(entry=Py_ssize_t, score=double)
    cpdef Py_ssize_t head(self, str form, int spelling, int mask)
    @cython.locals(entry=Py_ssize_t, place=Py_ssize_t, stem=Py_ssize_t, ending=str, replacement=str, mask=int, score=double)
    cpdef Py_ssize_t modifier(self, str text, int spelling)
    cpdef Py_ssize_t modifier_before(self, str text, str letter, int spelling)
    @cython.locals(stem=Py_ssize_t, ending=str, replacement=str, best=str, count=double)
    cpdef str unlisted_modifier(self, str text)
    cdef Py_ssize_t _number(self, str form)
    @cython.locals(key=u64, power=u64, at=Py_ssize_t, code=Py_ssize_t)
    cdef u64 _key(self, str text, Py_ssize_t size, str ending)
    cdef Py_ssize_t _changed(self, str text, Py_ssize_t size, str ending)
    @cython.locals(entry=Py_ssize_t)
    cdef bint _has_lemma(self, Py_ssize_t number, int lemma) noexcept
    cdef inline double _bias(self, int kind, int flags, int spelling) noexcept
