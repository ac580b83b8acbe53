cimport cython
from setparse.engine.code cimport MarkCode, RuleCode
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.linker cimport Linker
from setparse.engine.matcher cimport Matcher
from setparse.engine.matches cimport Matches

cdef int CAN_CUT, NOTHING_LEFT, NOTHING_TO_CUT, NO_HEAD, NO_MATCH, NO_OBSTACLE
cdef int NO_SLOT, NO_TOKEN, ROOT_GOVERNOR, WHOLE_SENTENCE, ROOT
cdef int DELIMITER

@cython.final
cdef class Segments:
    cdef PartialTree partial
    cdef Matches matches
    cdef int count
    cdef int[::1] segment, clause, mover, first, last, opener, head, closed

    cdef void clear(self) noexcept
    cdef int _add(self, int first, int last, int opener) noexcept
    cdef void load_into(self, int segment, Matcher matcher) noexcept
    @cython.locals(outcome=int)
    cdef int cut(self, MarkCode mark, int match, bint really) noexcept
    cdef void split(self, int segment, Matcher matcher) noexcept
    cdef int span_start(self, MarkCode mark, int match, Matcher matcher) noexcept
    cdef int span_end(self, MarkCode mark, int match, Matcher matcher) noexcept
    cdef int obstacle(self, int segment, int start, int end, int head, Matcher matcher) noexcept
    cdef void set_aside(self, int segment, int start, int end, int head, int match) noexcept
    @cython.locals(rule=RuleCode, mark=MarkCode, clause=int)
    cdef void close_clauses(self, Linker linker)
    @cython.locals(best=int, best_score=int, score=int, index=int, preferences=int)
    cdef int best_head(self, int clause) noexcept
    @cython.locals(main=int, token=int, mark=MarkCode)
    cdef void attach_leftovers(self)
