cimport cython


@cython.final
cdef class Lookups:
    cdef object dictionary, lemmatiser
    cdef int capital

    cpdef commonness(self, str form)
    cpdef str lemma(self, str part)
    @cython.locals(at=Py_ssize_t, lexemes=list)
    cpdef list lemmas(self, tuple written, list folded)
    cpdef str as_noun(self, str folded)


cdef str _plain(str lemma, str otherwise)
