cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.labeller cimport Labeller
from setparse.ranking.facts cimport bucket
from setparse.ranking.candidates cimport CandidateArcs
from setparse.ranking.easy_first cimport EasyFirstParser
from setparse.ranking.scorer cimport Scorer, Templates

@cython.final
cdef class LabelChooser:
    cdef EasyFirstParser ranker
    cdef PartialTree partial
    cdef Program program
    cdef CandidateArcs proposals
    cdef Scorer scorer
    cdef Labeller labeller
    cdef Templates templates
    cdef int count
    cdef int[::1] choices, seen_rules, allowed, given
    cdef public int[::1] wanted
    cdef double[::1] scores

    cpdef void run(self)
    cdef int _head(self, int token) noexcept
    cdef int _source(self, int token) noexcept
    @cython.locals(inside=bint)
    cdef int _allow(self, int token) noexcept
    @cython.locals(mark=MarkCode, joining=bint, decides=bint, labels_arc=bint)
    cdef bint _allow_arc(self, int token, bint phrases) noexcept
    cdef void _allow_mark(self, MarkCode mark, bint phrases) noexcept
    cdef void _add(self, int label) noexcept
    @cython.locals(best=int)
    cdef void _choose(self, int token)
    @cython.locals(total=double, possible=bint, gradient=double, index=int)
    cdef void _learn(self, int wanted, double highest)
    @cython.locals(mark=MarkCode, beside=bint, sibling=int, above=int)
    cdef void _show(self, int token) noexcept
    @cython.locals(mark=MarkCode)
    cdef void _settle_relay(self, int token, int label) noexcept
    @cython.locals(best=int, stronger=bint, overrules=bint, mark=MarkCode)
    cdef void _credit(self, int token, int label) noexcept
    @cython.locals(index=int)
    cdef bint _gives(self, MarkCode mark, int label) noexcept
