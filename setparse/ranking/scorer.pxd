cimport cython
from setparse.learning.adagrad cimport AdaGrad
from setparse.learning.hashing cimport HashedWeights, Templates

cdef int ATOM_ROWS, PAIR_ACTIONS

cpdef int row_width() noexcept

@cython.final
cdef class RankingScorer(HashedWeights):
    cdef int start, end
    cdef bint learning, adapting
    cdef AdaGrad shared, own
    cdef double[::1] sums

    @cython.locals(column=cython.Py_ssize_t, source=cython.Py_ssize_t, target=cython.Py_ssize_t)
    cdef void fill_row(self, int place, int[::1] rows, int row) noexcept
    cpdef void extract(self, Templates templates) noexcept
    cdef inline void select(self, int start, int end) noexcept
    @cython.locals(weight=double, total=int)
    cdef double score(self, int choice) noexcept
    @cython.locals(first=int, second=int, third=int, fourth=int)
    cdef void score_four(self) noexcept
    cdef void learn(self, int choice, double gradient) noexcept
    @cython.locals(index=int)
    cpdef list contributions(self, int choice)
