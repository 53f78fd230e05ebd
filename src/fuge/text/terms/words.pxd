cimport cython
from fuge.text.terms.lookups cimport Lookups
from fuge.text.terms.pieces cimport Pieces
from fuge.text.terms.scanner cimport Scanner

cdef Py_ssize_t MAX_INNER


@cython.final
cdef class Words:
    cdef Scanner scanner
    cdef readonly Pieces pieces
    cdef readonly Lookups lookups

    @cython.locals(lemma=str)
    cpdef str only_key(self, str word, str folded)
    @cython.locals(folded=str, offsets=list, bounds=list, pieces=list, lemmas=list, leaf=str, found=dict, leaves=list,
                   written=list, spans=list, at=Py_ssize_t, size=Py_ssize_t, last=Py_ssize_t)
    cpdef tuple held(self, str word)
    cdef str _solid(self, str folded)
    @cython.locals(last=Py_ssize_t)
    cdef str _whole(self, list pieces)
    cdef _add_lemma(self, dict found, str lemma, object start, object end)
    cdef Py_ssize_t _end_of(self, str leaf, str folded, Py_ssize_t start, Py_ssize_t limit)


cpdef tuple in_order(list held)
cdef tuple _span(list offsets, Py_ssize_t start, Py_ssize_t end)
cdef _add(dict found, str key, object start, object end)
cdef _add_all(dict found, tuple keys, object start, object end)
