cimport cython
from fuge.lemmas cimport letters
from fuge.lemmas.dictionary cimport Dictionary
from fuge.lemmas.lemmatiser cimport Lemmatiser

cdef Py_ssize_t FORM_COUNT, LEMMA_COUNT, HEAD
cdef int ANY_CLASS, VERB


@cython.final
cdef class Lookups:
    cdef Dictionary dictionary
    cdef Lemmatiser lemmatiser
    cdef int capital

    cpdef commonness(self, str form)
    @cython.locals(entry=Py_ssize_t)
    cpdef str lemma(self, str part)
    @cython.locals(at=Py_ssize_t, lexemes=list)
    cpdef list lemmas(self, tuple written, list folded)
    cpdef str as_noun(self, str folded)


cdef str _plain(str lemma, str otherwise)
