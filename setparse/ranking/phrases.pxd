cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.labeller cimport Labeller
from setparse.engine.partial_tree cimport PartialTree
from setparse.ranking.candidates cimport CandidateArcs

cdef int NO_GOVERNOR

@cython.locals(partial=PartialTree, program=Program, mark=MarkCode, arc=int, token=int, loose=bint)
cpdef void restore_phrases(CandidateArcs candidates, Labeller labeller)
cdef bint _fits(MarkCode mark, int token, Labeller labeller) noexcept
cdef bint _is_overruled(int token, Labeller labeller) noexcept
@cython.locals(partial=PartialTree)
cdef bint _proposes(CandidateArcs candidates, int arc, int token) noexcept
