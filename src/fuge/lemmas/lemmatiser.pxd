cimport cython
from fuge.lemmas.dictionary cimport Dictionary
from fuge.words.memo cimport Memo

cdef Py_ssize_t NONE, OPERATIONS, MAX_ENDING, MAX_WORD, MIN_REST, MIN_FRONT, MAX_STACKED
cdef int ANY_CLASS, CAPITAL, SHARP_S, UNKNOWN, NOUN, FUNCTION
cdef bint COMPILED
cdef double OWN_FORM
cdef str PUNCTUATION, BEFORE_ENDING


@cython.final
cdef class Lemmatiser:
    cdef readonly Dictionary dictionary
    cdef bint capital_nouns, stacked
    cdef frozenset prefixes, inflections

    @cython.locals(at=Py_ssize_t, last=Py_ssize_t)
    cpdef list lexemes(self, tuple segments, int mask)
    @cython.locals(at=Py_ssize_t)
    cpdef list lemmas_many(self, list words, int mask, object split, Memo memo)
    cpdef list lemmas_flat(self, list words, int mask, object split, Memo memo)
    @cython.locals(word=str, results=list, missing=list, splits=list, at=Py_ssize_t, place=Py_ssize_t)
    cdef list _packed_many(self, list words, int mask, object split, Memo memo)
    @cython.locals(found=tuple, text=str)
    cdef object _packed(self, tuple segments, int mask)
    cdef tuple _word(self, str text, int mask)
    @cython.locals(word=str, text=str, lemma=str, rest=str, capital=bint)
    cdef tuple _head(self, tuple segments, int mask)
    @cython.locals(folded=str, lemma=str, kept=Py_ssize_t, at=Py_ssize_t)
    cdef tuple _modifier(self, str text, str following)
    @cython.locals(at=Py_ssize_t, folded=str)
    cdef tuple _unlisted(self, str text, int spelling)
    @cython.locals(size=Py_ssize_t, replacement=str, share=double, most=double, rules=list, form=str, best=str)
    cdef str _without_ending(self, str text, str folded, int spelling)
    cdef bint _are_both_lemmas(self, Py_ssize_t whole, Py_ssize_t head)
    cdef bint _is_front(self, str front)
    @cython.locals(lemma=str)
    cdef tuple _after(self, str front, tuple found)
    cdef tuple _chosen(self, Py_ssize_t choice)
    cdef tuple _found(self, Py_ssize_t entry, int mask)


cdef str _bare(str segment)
@cython.locals(letter=Py_UCS4)
cdef int _spelling(str text, str start)
