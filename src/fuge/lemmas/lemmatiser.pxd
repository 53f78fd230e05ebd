cimport cython
from fuge.lemmas cimport letters
from fuge.lemmas.dictionary cimport Dictionary
from fuge.lemmas.guesser cimport Guesser

cdef Py_ssize_t FLAGS, FORM_COUNT, LEMMA_COUNT, SMALL, CAPITALISED, HEAD, MIN_STEM, MIN_TAIL, MAX_WORD, MAX_SPELLINGS
cdef int ANY_CLASS, CAPITAL, SHARP_S, AS_IT_IS, UNKNOWN, NOUN, FUNCTION, LISTED, GUESSED, ENDS_WELL
cdef str PUNCTUATION, BEFORE_ENDING


@cython.final
cdef class Lemmatiser:
    cdef readonly Dictionary dictionary
    cdef readonly Guesser guesser
    cdef bint capital_nouns
    cdef frozenset inflections
    cdef dict typed
    cdef unsigned char[::1] may_be_typed

    @cython.locals(at=Py_ssize_t)
    cpdef list lexemes(self, tuple segments, int mask)
    @cython.locals(text=str)
    cdef tuple lexeme(self, tuple segments, Py_ssize_t at, int mask)
    @cython.locals(best=str, found=tuple, other=tuple)
    cdef tuple _best_spelling(self, tuple segments, Py_ssize_t at, int mask)
    @cython.locals(letter=Py_UCS4, before=Py_ssize_t, code=Py_ssize_t)
    cdef bint _has_pair(self, str text) noexcept
    @cython.locals(at=Py_ssize_t, spellings=list, other=str, pair=str)
    cdef list _spellings(self, str text)
    cdef tuple _part(self, str text, tuple segments, Py_ssize_t at, int mask)
    cdef tuple _word(self, str text, int mask)
    @cython.locals(lemma=str, start=str, before=str, form=str, capital=int)
    cdef tuple _head(self, str front, str text, int mask)
    @cython.locals(entry=Py_ssize_t, at=Py_ssize_t, score=int, changed=str, lemma=str)
    cdef tuple _modifier(self, str text, str following)
    @cython.locals(entry=Py_ssize_t, tail=Py_ssize_t, at=Py_ssize_t, lemma=str, known=int)
    cdef tuple _unlisted(self, str text, int spelling, bint is_head)
    cdef Py_ssize_t _entry(self, str form, Py_ssize_t role, int spelling, int mask)
    cdef tuple _listed(self, Py_ssize_t entry, str form, int mask)
    cdef int _level(self, str form)
    cdef str _cased(self, str lemma, Py_ssize_t tail)


cdef str _bare(str segment)
@cython.locals(letter=Py_UCS4)
cdef int _spelling(str text, str start)
@cython.locals(kept=Py_ssize_t, size=Py_ssize_t, letter=str)
cdef str _respelt(str text, str lemma)
