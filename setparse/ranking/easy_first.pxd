cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.partial_tree cimport PartialTree
from setparse.ranking.facts cimport Facts, bucket
from setparse.ranking.candidates cimport CandidateArcs
from setparse.ranking.scorer cimport Scorer, Templates

@cython.final
cdef class EasyFirstParser:
    cdef readonly PartialTree partial
    cdef readonly Program program
    cdef readonly Scorer scorer
    cdef readonly Templates word_templates, context_templates, rule_templates
    cdef readonly CandidateArcs proposals
    cdef readonly Facts facts
    cdef readonly int size, first
    cdef readonly int[::1] arc
    cdef readonly double[::1] score
    cdef int[::1] following, preceding, stale, best, forced, owed, fixed_group, hand_wrapper
    cdef int forced_count, rows_read
    cdef double[::1] word_score
    cdef double prob_weight
    cdef public object observer

    cpdef void run(self)
    @cython.locals(arc=int, size=int)
    cpdef void begin(self)
    cdef void _force(self, int token, int arc) noexcept
    @cython.locals(token=int, awaited=int)
    cdef int _next_forced(self, bint patient) noexcept
    cdef inline bint _too_early(self, int token, int head) noexcept
    @cython.locals(best=int)
    cdef int choose(self)
    @cython.locals(best=int)
    cdef int _last_resort(self)
    cdef inline int right_of(self, int action) noexcept
    cpdef int dependent_of(self, int action) noexcept
    cpdef int head_of(self, int action) noexcept
    @cython.locals(best=int, action=int, pair=int)
    cdef void _refresh(self, int left, bint fallback)
    cdef bint _is_premature(self, int action, int token, int head) noexcept
    cdef void _license(self, int action, bint fallback) noexcept
    @cython.locals(mark=MarkCode)
    cdef void _keep_group(self, int action, int phrase) noexcept
    @cython.locals(possible=bint, fresh=bint, action=int, start=int, words_end=int)
    cdef void _score_pair(self, int pair)
    @cython.locals(action=int, end=int)
    cdef void _score_words(self, int start, int words_end, int staged) noexcept
    cpdef double prior(self, int action) noexcept
    cpdef list places(self, int action)
    cpdef void show(self, int action) noexcept
    @cython.locals(mark=MarkCode)
    cpdef void show_rule(self, int action) noexcept
    @cython.locals(bits=int)
    cdef int likeness(self, int one, int other) noexcept
    cdef inline int _hand_view(self, int token, int other) noexcept
    @cython.locals(token=int, head=int, arc=int)
    cdef void perform(self, int action)
    @cython.locals(mark=MarkCode, target=int, member=bint)
    cpdef void link(self, int token, int head, int arc)
    @cython.locals(left=int, distance=int, skip=int, inside=bint)
    cdef void _touch(self, int token, bint gap) noexcept
    @cython.locals(mark=MarkCode)
    cdef void restore_wrappers(self) noexcept
