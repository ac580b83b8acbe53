cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.labeller cimport Labeller
from setparse.engine.once cimport RoleAssigner
from setparse.ranking.facts cimport bucket
from setparse.ranking.candidates cimport CandidateArcs
from setparse.ranking.easy_first cimport EasyFirstParser
from setparse.learning.hashing cimport Templates
from setparse.ranking.scorer cimport RankingScorer

cdef int ABOVE_ROW, AGREE_ATOM, DEPENDENT_ROW, DISTANCE_ATOM, FIRST_LABEL_ATOM, GIVEN_ATOM
cdef int GOVERNOR_ROW, LABEL_BITS, NO_GOVERNOR, NO_MATCH, RELAY_ROW, RULE_ATOM, SIBLING_ROW
cdef int SIBLING_SIDE_ATOM, SIDE_ATOM, SOURCE_ROW
cdef int DEEP_NESTING, NO_SIBLING, SIBLING_LEFT, SIBLING_RIGHT
cdef double UNKNOWN_SCORE, LEAST_GRADIENT

@cython.final
cdef class LabelChooser:
    cdef EasyFirstParser easy_first
    cdef PartialTree partial
    cdef Program program
    cdef CandidateArcs candidates
    cdef RankingScorer scorer
    cdef Labeller labeller
    cdef RoleAssigner roles
    cdef Templates templates
    cdef readonly int count
    cdef int[::1] seen_rules, given, arc_mark, arc_match
    cdef readonly int[::1] allowed, choices
    cdef dict allowed_above, givers_above
    cdef public object observer
    cdef public int[::1] wanted
    cdef readonly double[::1] scores
    cdef public double[::1] outside_scores

    @cython.locals(token=int)
    cpdef void run(self)
    cdef void _forget(self)
    @cython.locals(depth=int)
    cdef inline bint _is_deep(self, int token) noexcept
    cdef bint _allow_path(self, int token) noexcept
    @cython.locals(settled=bint)
    cdef bint _allow_deep(self, int token)
    cdef list _take_allowed(self, list more)
    @cython.locals(match=int)
    cdef int _deep_giver(self, int token, int label)
    cdef int _head(self, int token) noexcept
    @cython.locals(inside=bint)
    cdef int _allow(self, int token)
    @cython.locals(mark=MarkCode, joining=bint, decides=bint)
    cdef bint _allow_arc(self, int token, bint phrases) noexcept
    cdef void _allow_mark(self, MarkCode mark, bint phrases) noexcept
    cdef void _add(self, int label) noexcept
    @cython.locals(best=int, width=int)
    cdef void _choose(self, int token)
    @cython.locals(total=double, possible=bint, gradient=double, index=int)
    cdef void _learn(self, int wanted, double highest)
    @cython.locals(mark=MarkCode, beside=bint, sibling=int, above=int)
    cdef void _fill_atoms(self, int token) noexcept
    @cython.locals(mark=MarkCode)
    cdef void _settle_relay(self, int token, int label) noexcept
    cpdef int giver(self, int token, int label)
    @cython.locals(best=int, joining=bint, offers=bint, mark=MarkCode)
    cdef int _arc_giver(self, int token, int label, bint phrases) noexcept
    @cython.locals(labels_arc=bint)
    cdef inline bint _may_label(self, int arc, MarkCode mark, bint joining, bint phrases) noexcept
    @cython.locals(index=int)
    cdef bint _gives(self, MarkCode mark, int label, bint phrases) noexcept
