cimport cython
from fuge.lemmas.dictionary cimport Dictionary

cdef Py_ssize_t NONE, OPERATIONS, MAX_ENDING, MAX_WORD, MIN_REST, MIN_FRONT, MAX_STACKED
cdef int ANY_CLASS, CAPITAL, SHARP_S, UNKNOWN, NOUN, FUNCTION
cdef double OWN_FORM
cdef str PUNCTUATION, BEFORE_ENDING


@cython.final
cdef class Lemmatiser:
    cdef readonly Dictionary dictionary
    cdef bint capital_nouns, stacked
    cdef frozenset prefixes, inflections

    cpdef list lexemes(self, tuple segments, int mask)
    cpdef tuple lemmas(self, tuple segments, int mask)
    @cython.locals(word=str, results=list, places=list, missing=list, splits=list, place=Py_ssize_t)
    cpdef list lemmas_many(self, list words, int mask, object split, dict cache, Py_ssize_t limit)
    @cython.locals(lemmas=tuple)
    cpdef list flattened(self, list found)
    cdef tuple _word(self, str text, int mask)
    @cython.locals(word=str, text=str, lemma=str, rest=str, capital=bint)
    cdef tuple _head(self, tuple segments, int mask)
    @cython.locals(lemma=str, kept=Py_ssize_t, at=Py_ssize_t)
    cdef tuple _modifier(self, str text, str following)
    @cython.locals(at=Py_ssize_t)
    cdef tuple _unlisted(self, str text, str folded, int spelling)
    @cython.locals(size=Py_ssize_t, replacement=str, share=double, most=double, rules=list, form=str, best=str)
    cdef str _without_ending(self, str text, str folded, int spelling)
    cdef bint _is_front(self, str front)
    @cython.locals(lemma=str)
    cdef tuple _after(self, str front, tuple found)
    cdef tuple _chosen(self, Py_ssize_t choice)
    cdef tuple _found(self, Py_ssize_t entry, int mask)


cdef str _bare(str segment)
cdef str _folded(str text)
cdef int _spelling(str text, str folded, str start)
