cimport cython
from setparse.ranking.easy_first cimport EasyFirstParser
from setparse.ranking.scorer cimport Scorer, Templates

@cython.final
cdef class DynamicOracle:
    cdef EasyFirstParser ranker
    cdef int[::1] heads, joins, waiting, actions, costs

    @cython.locals(action=int, token=int)
    cpdef void teach(self, list heads, list joins, bint exploring)
    cdef int _cost(self, int action) noexcept
    @cython.locals(count=int, action=int, cost=int)
    cdef int _learn(self, int best)
    @cython.locals(total=double, right=double, gradient=double, templates=Templates)
    cdef void _move_weights(self, int count, double highest, double highest_right)
