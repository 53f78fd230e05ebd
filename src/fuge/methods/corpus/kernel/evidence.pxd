cimport cython
from fuge.index.table cimport Table
from fuge.methods.corpus.kernel.lattice cimport Lattice
from fuge.methods.corpus.kernel.screen cimport Screen

cdef extern from "native.h" nogil:
    void widen(short *to, const unsigned char *bytes)

cdef Py_ssize_t MIN_COVER, STEM_LENGTH, ROW, ROW_BITS, ROW_MASK
cdef Py_ssize_t FREQUENCY, LOWER_SHARE, WITHOUT_LINKER, WITH_ENDING, COMPOUND, CUT, LINKER
cdef Py_ssize_t PREFIX, PARTICLE, MODIFIERS, MODIFIER_RATE, SUFFIX, INFLECTION, HEADS, HEAD_RATE, STARTS

cdef Py_ssize_t byte(Py_ssize_t value) noexcept nogil


@cython.final
cdef class Evidence:
    cdef Lattice lattice
    cdef Screen screen
    cdef Table stems
    cdef readonly object buffer
    cdef const unsigned char[::1] own, roles, short_rows, language
    cdef const signed char[::1] vectors
    cdef short[::1] values
    cdef public Py_ssize_t width
    cdef bint capital

    cdef inline Py_ssize_t fact(self, Py_ssize_t piece, Py_ssize_t field) noexcept nogil
    cdef inline Py_ssize_t role(self, Py_ssize_t piece, Py_ssize_t field) noexcept nogil
    cdef inline Py_ssize_t piece(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef bint prepare(self, bint force) noexcept nogil
    cdef inline Py_ssize_t stem_frequency(self, Py_ssize_t piece) noexcept nogil
    cdef inline Py_ssize_t support(self, Py_ssize_t piece, Py_ssize_t cut) noexcept nogil
    cdef inline void show_letters(self, Py_ssize_t at) noexcept nogil
    cdef void show_position(self, Py_ssize_t at) noexcept nogil
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, before=Py_ssize_t, after=Py_ssize_t)
    cdef void show_cut(self, Py_ssize_t at) noexcept nogil
    cdef void show_middle(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef inline void _show_role(self, Py_ssize_t to, Py_ssize_t piece, Py_ssize_t role) noexcept nogil
    cdef inline void _show_own(self, Py_ssize_t to, Py_ssize_t piece) noexcept nogil
    cdef inline void _show_piece(self, Py_ssize_t to, Py_ssize_t piece, Py_ssize_t role) noexcept nogil
    cdef inline void _show_short(self, Py_ssize_t to, Py_ssize_t piece) noexcept nogil
    @cython.locals(modifier=Py_ssize_t, head=Py_ssize_t)
    cdef inline void _show_rival(self, Py_ssize_t to, Py_ssize_t start, Py_ssize_t at, Py_ssize_t end) noexcept nogil
    @cython.locals(product=int)
    cdef inline void _show_cosine(self, Py_ssize_t to, Py_ssize_t start, Py_ssize_t at, Py_ssize_t end) noexcept nogil
    @cython.locals(k=Py_ssize_t, piece=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
    cdef void _show_covers(self, Py_ssize_t to, Py_ssize_t at) noexcept nogil
