cimport cython
from setparse.engine.code cimport MarkCode, Program, RuleCode
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.matches cimport Matches

cdef int ROOT_GOVERNOR
cdef int HEAD_CELLS, MAX_NESTING

@cython.final
cdef class CandidateArcs:
    cdef readonly PartialTree partial
    cdef Program program
    cdef Matches matches
    cdef public int count, found_count
    cdef public int[::1] head, mark, match, prob, member, joining, found
    cdef int[::1] cells, following, rule, generality, trained_prob
    cdef int manual_count

    @cython.locals(mark=MarkCode, rule=RuleCode, cell=cython.Py_ssize_t, head=int, used=int)
    cpdef void collect(self)
    cdef inline int _token(self, int match, int slot) noexcept
    @cython.locals(governor=int, head=int, index=int)
    cdef void _add_mark(self, MarkCode mark, int match)
    cdef inline void _add(self, int token, int head, MarkCode mark, int match, bint member)
    cpdef void gather(self, int token, int head) noexcept
    cdef void _gather_dependent(self, int token, int head, int top, int depth) noexcept
    @cython.locals(relays=bint, first=int, last=int, other=int)
    cdef void _gather_head(self, int token, int head, int top, int depth) noexcept
    @cython.locals(first=int, last=int, cell=int, arc=int, other=int, depth=int)
    cdef (int, int) _members_named(self, int token, int group) noexcept
    @cython.locals(mark=MarkCode)
    cdef bint _names_a_member(self, int arc, int group) noexcept
    @cython.locals(best=int, raised=int, leads=bint, rises=bint)
    cpdef int strongest(self, bint joining, bint tested) noexcept
    cdef inline bint outranks(self, int arc, int other) noexcept
    @cython.locals(rule=RuleCode)
    cdef inline bint _passes_tests(self, int arc) noexcept
    cdef inline int _tier(self, int arc) noexcept
    cdef inline bint _higher(self, int arc, int other) noexcept
