cimport cython
from fuge.lemmas.lemmatiser cimport Lemmatiser
from fuge.words.memo cimport Memo


@cython.final
cdef class Batches:
    cdef Lemmatiser lemmatiser
    cdef int mask
    cdef readonly Memo memo

    @cython.locals(at=Py_ssize_t)
    cpdef list many(self, list words, object split)
    cpdef list flat(self, list words, object split)
    @cython.locals(word=str, results=list, missing=list, splits=list, at=Py_ssize_t, place=Py_ssize_t)
    cdef list _packed(self, list words, object split)
    @cython.locals(at=Py_ssize_t)
    cdef object _lemmas(self, tuple segments)
