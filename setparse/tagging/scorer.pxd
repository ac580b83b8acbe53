cimport cython
from setparse.learning.adagrad cimport AdaGrad
from setparse.learning.hashing cimport HashedWeights, Templates, hash_atoms

cdef int ATOM_ROWS, EIGHTHS, ONE, ROW
cdef double LEAST_GRADIENT

@cython.final
cdef class NGramCounts:
    cdef const signed char[::1] table
    cdef int mask, total

    cpdef int place(self, long long first, long long second, long long third, long long salt) noexcept
    @cython.locals(value=int)
    cpdef int get(self, long long first, long long second, long long third) noexcept

@cython.final
cdef class ScaledTemplates:
    cdef Templates templates
    cdef int[::1] factors

@cython.final
cdef class TagScorer(HashedWeights):
    cdef int[::1] touched, marked
    cdef int touched_count
    cdef double decay
    cdef bint learning
    cdef AdaGrad shared, own
    cdef float[::1] gradient

    @cython.locals(score=double, weight=double, total=cython.longlong, index=int)
    cdef double score(self, ScaledTemplates group) noexcept
    cdef void add_gradient(self, ScaledTemplates group, double amount) noexcept
    @cython.locals(amount=double)
    cdef void update(self) noexcept
