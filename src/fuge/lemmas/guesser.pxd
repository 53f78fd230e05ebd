cimport cython
from fuge.lemmas.dictionary cimport Dictionary

cdef Py_ssize_t STRIP, FLAGS, FORM_COUNT, LEMMA_COUNT, SMALL, CAPITALISED, HEAD, SHARE, BACKOFF, MAX_ENDING, MIN_STEM
cdef Py_ssize_t MIN_LEMMA, MIN_FRONT, MIN_TAIL, SHORT_LEMMA
cdef int CAPITAL, ONE, ANY_CLASS, VERB, ADJECTIVE, FUNCTION, NEVER
cdef str ENDING_MARK


@cython.final
cdef class Guesser:
    cdef Dictionary dictionary
    cdef frozenset prefixes
    cdef bint stacked, capital_nouns
    cdef int listed, followed, seen, inflected, unknown, short_lemma, own, capital, name, no_rule, tail, verb_head
    cdef int listed_slope, seen_slope, own_slope, front

    @cython.locals(size=Py_ssize_t, best=Py_ssize_t, rule=Py_ssize_t, tail=Py_ssize_t, as_it_is=int, own=Py_ssize_t,
                   cost=int, most=int, score=int)
    cpdef tuple guess(self, str form, int spelling, bint is_head)
    cdef bint is_front(self, str front)
    @cython.locals(at=Py_ssize_t)
    cdef Py_ssize_t _tail(self, str form, int spelling)
    @cython.locals(stem=Py_ssize_t, addition=str, score=int)
    cdef int _score(self, str form, Py_ssize_t rule, int spelling, int as_it_is)
    @cython.locals(best=Py_ssize_t, role=Py_ssize_t, kind=int, mask=int, is_fit=bint)
    cdef Py_ssize_t _entry(self, Py_ssize_t first, Py_ssize_t rule, int spelling) noexcept


cdef int _by_count(int slope, int level) noexcept
