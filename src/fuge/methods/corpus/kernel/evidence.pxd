cimport cython
from fuge.index.table cimport u64
from fuge.methods.corpus.kernel.lattice cimport Lattice

cdef u64 MASK, GRAM_MIXER
cdef Py_ssize_t LONG_GRAM_BITS, SHORT_GRAM_BITS, GRAM_BYTES, GRAM_STARTS, GRAM_ENDS, GRAM_SEEN
cdef Py_ssize_t MIN_COVER, ROW, FREQUENCY, WITHOUT_LINKER, WITH_ENDING, COMPOUND, CUT, LINKER
cdef Py_ssize_t MIN_PART, MARGIN, FORCE_SLACK, NO_SCORE
cdef Py_ssize_t PREFIX, PARTICLE, MODIFIERS, MODIFIER_RATE, SUFFIX, INFLECTION, HEADS, HEAD_RATE, STARTS

cdef Py_ssize_t byte(Py_ssize_t value) noexcept nogil


@cython.final
cdef class Evidence:
    cdef readonly Lattice lattice
    cdef readonly object buffer
    cdef const unsigned char[::1] own, roles, grams, language
    cdef int[::1] long_grams, short_grams, screened
    cdef const short[::1] screen_weights
    cdef const int[::1] screen_biases
    cdef short[::1] values
    cdef Py_ssize_t role_count, screen_shift

    cdef inline Py_ssize_t fact(self, Py_ssize_t piece, Py_ssize_t field) noexcept nogil
    cdef inline Py_ssize_t piece(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef inline void show_letters(self, Py_ssize_t at) noexcept nogil
    @cython.locals(long_key=u64, short_key=u64, score=int, highest=Py_ssize_t)
    cdef bint prepare(self, bint force) noexcept nogil
    cdef inline Py_ssize_t role(self, Py_ssize_t piece, Py_ssize_t field) noexcept nogil
    cdef inline Py_ssize_t stem_frequency(self, Py_ssize_t piece) noexcept nogil
    cdef inline Py_ssize_t support(self, Py_ssize_t piece, Py_ssize_t cut) noexcept nogil
    cdef void show_position(self, Py_ssize_t at) noexcept nogil
    cdef void show_cut(self, Py_ssize_t at) noexcept nogil
    cdef void show_middle(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef inline void _show_own(self, Py_ssize_t to, Py_ssize_t piece) noexcept nogil
    cdef inline void _show_piece(self, Py_ssize_t to, Py_ssize_t piece, Py_ssize_t role) noexcept nogil
    cdef void _show_covers(self, Py_ssize_t to, Py_ssize_t at) noexcept nogil
