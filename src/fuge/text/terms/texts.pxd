cimport cython
from fuge.lemmas cimport letters
from fuge.text.terms cimport scanner
from fuge.text.terms.scanner cimport Scanner
from fuge.text.terms.words cimport Words
from fuge.words.memo cimport Memo

cdef str HYPHENS
cdef object TERM
cdef Py_ssize_t BATCH

# `kind(a, b, c, d)` for a named tuple of strings and numbers, but several times as fast. It can be part of no cycle,
# so the garbage collector is not told of it.
cdef extern from *:
    """
    static PyObject *untracked(PyObject *kind, PyObject *a, PyObject *b, PyObject *c, PyObject *d) {
    #if PY_VERSION_HEX < 0x030E0000 && CYTHON_COMPILING_IN_CPYTHON  /* later tuples also keep their hash */
        PyObject *fields[] = {a, b, c, d};
        PyObject *made = (PyObject *) PyObject_GC_NewVar(PyTupleObject, (PyTypeObject *) kind, 4);
        for (int at = 0; made && at < 4; at++)
            PyTuple_SET_ITEM(made, at, Py_NewRef(fields[at]));
        return made;
    #else
        return PyObject_CallMethod((PyObject *) &PyTuple_Type, "__new__", "O(OOOO)", kind, a, b, c, d);
    #endif
    }
    """
    object untracked(object kind, object a, object b, object c, object d)


@cython.final
cdef class Texts:
    cdef Scanner scanner
    cdef readonly Words words
    cdef object hanging
    cdef Memo memo

    @cython.locals(position=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t)
    cpdef list terms(self, str text)
    @cython.locals(at=Py_ssize_t, place=Py_ssize_t, piece=str, batch=list, answers=list, missing=list)
    cdef list _answers(self, list words)


@cython.locals(at=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, words=list)
cdef list _words(str text, list spans)
cdef object _term(object key, object start, object end, object position)
cdef bint _is_hyphen(str text, Py_ssize_t at)
