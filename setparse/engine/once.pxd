cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.labeller cimport Labeller
from setparse.engine.partial_tree cimport PartialTree

cdef int NO_MATCH, NO_TOKEN, NOT_OFFERED, CONTESTED, MAX_BACKTRACKS
cdef double LAST_RESORT_COST, PROB_COST, OVERRULING_COST, ORDER_COST

@cython.final
cdef class RoleAssigner:
    cdef readonly Labeller labeller
    cdef PartialTree partial
    cdef Program program
    cdef int stride
    cdef int[::1] offered, scored, first_holder, next_holder
    cdef double[::1] scores
    cdef readonly list displaced

    @cython.locals(at=int, role=int)
    cpdef void offer(self, int token, int label, double score) noexcept
    @cython.locals(token=int, size=int, clause=int)
    cpdef void settle(self)
    @cython.locals(token=int, size=int, clause=int, role=int)
    cdef dict _contested_clauses(self)
    cdef inline int _role(self, int token) noexcept
    cdef inline int _governor(self, int token) noexcept
    cdef int _clause(self, int token) noexcept
    cdef int _holder(self, int token, int role, int other) noexcept
    cdef bint _are_rivals(self, int one, int other) noexcept
    cdef bint _relays_to(self, int upper, int token) noexcept
    cdef MarkCode _labelling_mark(self, int token)
    @cython.locals(mark=MarkCode)
    cdef list _rule_labels(self, int token)
    @cython.locals(mark=MarkCode, label=int, start=int, other=int, at=int, cost=double, best=double)
    cdef list _options(self, int token)
    @cython.locals(token=int, label=int, holders=int)
    cdef void _assign(self, list clause)
    @cython.locals(token=int, label=int, depth=int, backtracks=int, cost=double, lowest=double)
    cdef list _search(self, list words, list options)
