cimport cython
from setparse.ranking.easy_first cimport EasyFirstParser, forced_word
from setparse.learning.hashing cimport Templates
from setparse.ranking.scorer cimport RankingScorer

cdef int CHOICE_MASK, JOINS, NO_ARC, PAIR_SHIFT, NO_HEAD, WORDS_CHANGED, WORD_ACTIONS
cdef int LOST_ARC
cdef double LEAST_GRADIENT

@cython.final
cdef class DynamicOracle:
    cdef EasyFirstParser easy_first
    cdef int[::1] heads, joins, waiting, actions, costs

    @cython.locals(action=int, token=int)
    cpdef void train_on(self, list heads, list joins, bint exploring)
    cdef int _cost(self, int action) noexcept
    @cython.locals(count=int, action=int, cost=int)
    cdef int _learn(self, int best)
    @cython.locals(total=double, right=double, gradient=double, templates=Templates)
    cdef void _move_weights(self, int count, double highest, double highest_right)
