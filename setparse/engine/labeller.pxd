cimport cython
from setparse.engine.code cimport MarkCode, Program, RuleCode
from setparse.engine.partial_tree cimport PartialTree

cdef int NO_MATCH

@cython.final
cdef class Labeller:
    cdef readonly PartialTree partial
    cdef readonly Program program
    cdef public int[::1] relay, receives, label, giver

    @cython.locals(mark=MarkCode)
    cpdef void label_by_rules(self)
    cdef int source(self, int token) noexcept
    cdef int default_label(self, int token) noexcept
    cdef int _suffix(self, int token) noexcept
    @cython.locals(mark=MarkCode, names=list, heads=list, labels=list, rules=list, members=list)
    cpdef object tree(self, object sentence)
    @cython.locals(mark=MarkCode, code=RuleCode, giver=int, names=dict)
    cdef dict _label_rules(self)
