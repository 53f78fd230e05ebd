cimport cython
from fuge.index.table cimport Table, u64

cdef extern from "native.h" nogil:
    void prefetch(const void *address)

cdef u64 MASK, MIXER
cdef Py_ssize_t MAX_PIECE, MIN_PART, MIN_STEM, ROW, MARGIN, FREQUENCY, LINKER, MODIFIER_GAIN, HEAD_GAIN
cdef Py_ssize_t GAIN_OFFSET, UNKNOWN_COST, LINKER_COST, ENDING_COST, MAX_ENDING, NO_PATH, ROW_BITS, ROW_MASK

cdef Py_ssize_t _place(Py_ssize_t span) noexcept nogil
cdef u64 _home(u64 key, u64 size) noexcept nogil


@cython.final
cdef class Lattice:
    cdef Table table, likely_parts
    cdef const unsigned char[::1] own, roles, linker_lengths
    cdef const u64[::1] powers, inverse_powers, linker_keys
    cdef unsigned int[::1] letters, linkers, onward
    cdef u64[::1] sums, pieces
    cdef long long[::1] spans
    cdef int[::1] first_linker, next_linker, open, found, first_found, kept
    cdef int[::1] forward, backward, near_left, near_right, left_score, right_score
    cdef Py_ssize_t linker_count, size, found_count, stripped, shared
    cdef bint shared_letters

    cpdef load(self, str folded)
    @cython.locals(total=u64)
    cdef void write(self, const unsigned int[::1] letters, Py_ssize_t start, Py_ssize_t size) noexcept nogil
    cdef inline unsigned int letter(self, Py_ssize_t at) noexcept nogil
    cdef inline u64 key(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef inline Py_ssize_t fact(self, Py_ssize_t piece, Py_ssize_t field) noexcept nogil
    cdef inline Py_ssize_t piece(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef void foresee(self) noexcept nogil
    @cython.locals(count=Py_ssize_t, k=Py_ssize_t)
    cdef void find_pieces(self) noexcept nogil
    @cython.locals(count=Py_ssize_t)
    cdef inline Py_ssize_t _sift(self) noexcept nogil
    @cython.locals(left=Py_ssize_t, k=Py_ssize_t)
    cdef inline Py_ssize_t _keep(self, Py_ssize_t count) noexcept nogil
    @cython.locals(mixed=u64)
    cdef inline void _offer(self, Table table, Py_ssize_t k, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    @cython.locals(number=u64)
    cdef inline Py_ssize_t _number(self, u64 key) noexcept nogil
    @cython.locals(bit=cython.uint, number=Py_ssize_t, length=Py_ssize_t)
    cdef inline void _find_linkers(self) noexcept nogil
    cdef void find_paths(self) noexcept nogil
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, lengths=cython.uint)
    cdef inline void _walk_forward(self) noexcept nogil
    cdef inline void _reach(self, Py_ssize_t start, Py_ssize_t end, Py_ssize_t score) noexcept nogil
    @cython.locals(k=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
    cdef inline void _walk_backward(self) noexcept nogil
    @cython.locals(best=Py_ssize_t)
    cdef inline Py_ssize_t _rest(self, Py_ssize_t at) noexcept nogil
    cdef Py_ssize_t modifier(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef Py_ssize_t linker_length(self, Py_ssize_t start, Py_ssize_t end) noexcept nogil
