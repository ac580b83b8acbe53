cimport cython
from setparse.engine.code cimport LayerCode, MarkCode, Program, RuleCode, TreeTestCode
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.linker cimport Linker
from setparse.engine.matcher cimport Matcher
from setparse.engine.matches cimport Matches
from setparse.engine.segments cimport Segments

cdef int NOTHING_LEFT, NOTHING_TO_CUT, NO_HEAD, NO_MATCH, NO_OBSTACLE, NO_SLOT
cdef int NO_TOKEN, WHOLE_SENTENCE
cdef int LENGTH_BITS, POSITION_BITS, MATCH_BITS, MATCH_MASK

@cython.final
cdef class Selector:
    cdef PartialTree partial
    cdef Program program
    cdef Matches matches
    cdef Matcher matcher
    cdef Segments segments
    cdef LayerCode closing
    cdef Linker linker
    cdef bint tracing
    cdef int traced_tokens
    cdef long long[::1] keys
    cdef public list rounds

    @cython.locals(layer=LayerCode, segment=int, known=int)
    cpdef void run(self, bint tracing)
    cdef void _close_clauses(self)
    @cython.locals(match=int, selected=bint)
    cdef bint _run_round(self, LayerCode layer, int segment)
    @cython.locals(rule=RuleCode, key=cython.longlong, match=int, count=int)
    cdef int _rank(self, int earliest, bint thorough) except -1
    @cython.locals(gap=int, at=int, index=int, key=cython.longlong)
    cdef void _sort_keys(self, int count) noexcept
    cdef inline bint _is_hopeless(self, RuleCode rule, int match) noexcept
    @cython.locals(rule=RuleCode)
    cdef str _try(self, LayerCode layer, int segment, int match)
    @cython.locals(mark=MarkCode, start=int, end=int, head=int)
    cdef str _try_clause(self, RuleCode rule, int segment, int match)
    @cython.locals(mark=MarkCode, outcome=int)
    cdef str _try_delimiter(self, RuleCode rule, int match)
    @cython.locals(mark=MarkCode)
    cdef inline str _apply(self, RuleCode rule, int match, int first_mark)
    cdef inline str _reason_if_unchanged(self)
    cdef bint _make_notes(self, RuleCode rule, int match)
    @cython.locals(test=TreeTestCode)
    cdef str _failed_test(self, RuleCode rule, int match)
