cimport cython
from fuge.index.table cimport Table, u64
from fuge.methods.corpus.kernel.decoder cimport Decoder
from fuge.methods.corpus.kernel.lattice cimport Lattice

cdef Py_ssize_t MAX_WORD, SHORTEST, UNDECIDED, LONGEST_ANSWERED, MIN_AFTER_DIGITS, SUFFIX, INFLECTION, BARE
cdef u64 MASK
cdef unsigned int GENERAL, CLOSING, HYPHEN, DIGIT, SHARP_S, SMALL_S, ANSWERED, ONLY_SMALL


@cython.final
cdef class Word:
    cdef Decoder decoder
    cdef Lattice lattice
    cdef Table answers
    cdef const unsigned int[::1] folds
    cdef unsigned int[::1] folded
    cdef int[::1] origins, changed, cuts
    cdef Py_ssize_t fold_count, size, count, last
    cdef bint use_answers, capital

    @cython.locals(key=u64, size=Py_ssize_t, character=Py_UCS4, given=Py_ssize_t, letter=cython.uint, changed=int)
    cdef u64 plain_key(self, str word) noexcept
    @cython.locals(joined=bint, size=Py_ssize_t, letters=Py_ssize_t, first=Py_ssize_t, last=Py_ssize_t)
    cdef bint fold(self, const unsigned int[::1] text, Py_ssize_t start, Py_ssize_t end) noexcept nogil
    cdef bint has_capital(self, Py_ssize_t start) noexcept nogil
    cdef unsigned int answer_for(self, unsigned int stored, bint capital) noexcept nogil
    cdef Py_ssize_t cut_plain(self, u64 answer, bint linkers) noexcept nogil
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t, answer=u64)
    cdef Py_ssize_t cut(self, bint linkers) noexcept nogil
    @cython.locals(piece=Py_ssize_t)
    cdef bint _is_joint(self, Py_ssize_t start, Py_ssize_t end, u64 key) noexcept nogil
    @cython.locals(count=Py_ssize_t, linker=Py_ssize_t, previous=Py_ssize_t)
    cdef Py_ssize_t _cut_run(self, Py_ssize_t start, Py_ssize_t end, u64 answer, bint linkers) noexcept nogil
    cdef inline void _add(self, Py_ssize_t linker, Py_ssize_t cut) noexcept nogil
    @cython.locals(start=Py_ssize_t, word=Py_ssize_t, differs=bint)
    cpdef answer_lexicon(self, const unsigned int[::1] letters, const long long[::1] ends, unsigned int[::1] answers)
    @cython.locals(answer=cython.uint)
    cdef unsigned int _answer(self, const unsigned int[::1] letters, Py_ssize_t start, Py_ssize_t size, bint capital) noexcept nogil
