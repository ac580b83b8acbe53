cimport cython
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.partial_tree cimport PartialTree
from setparse.ranking.facts cimport Facts, bucket
from setparse.ranking.candidates cimport CandidateArcs
from setparse.learning.hashing cimport Templates
from setparse.ranking.scorer cimport RankingScorer, row_width

cdef int AFTER_ROW, AGREE_ATOM, AGREE_BEFORE_RIGHT, AGREE_LEFT_AFTER, BEFORE_ROW, BELOW_ITSELF
cdef int BELOW_OTHER, BETWEEN_ROW, CHOICE_MASK, CONTEXT_CHANGED, DISTANCE_ATOM, FALLBACK_ARC
cdef int FAR_AFTER_ROW, FAR_BEFORE_ROW, FRESH, FURTHER_LEFT, FURTHER_RIGHT, HEAD_IS_LEFT, JOINS
cdef int LEFT_ROW, MEMBER_OF_OTHER, NO_ARC, NO_GOVERNOR, NO_VIEW, PAIR_ACTIONS, RIGHT_ROW
cdef int RULE_ATOM, SAME_HEAD, SKIPS, SKIP_ATOM, TO_OTHER, TO_ROOT, NO_HEAD, VIEW_AFTER_RIGHT
cdef int VIEW_BEFORE_LEFT, VIEW_LEFT_BEFORE, VIEW_LEFT_RIGHT, VIEW_RIGHT_AFTER, VIEW_RIGHT_LEFT
cdef int WORDS_CHANGED, WORD_ACTIONS, WORD_SHIFT
cdef int WIDEST_PAIR, CONTEXT, ANY_PHRASE, UNSCORED

cpdef int forced_action(int token) noexcept
cpdef int forced_word(int action) noexcept
cdef inline int _left_of(int action) noexcept
cdef inline int _first_pair(int left) noexcept

@cython.final
cdef class EasyFirstParser:
    cdef readonly PartialTree partial
    cdef readonly Program program
    cdef readonly RankingScorer scorer
    cdef readonly Templates word_templates, context_templates, rule_templates
    cdef readonly CandidateArcs candidates
    cdef readonly Facts facts
    cdef readonly int size, first
    cdef readonly int[::1] arc, forced
    cdef readonly double[::1] score
    cdef int[::1] following, preceding, stale, best, owed, fixed_group, manual_wrapper
    cdef int forced_count
    cdef bint reads_far_words
    cdef int[::1] fallback, contested
    cdef double[::1] word_score, fallback_score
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
    @cython.locals(best=int, left=int)
    cdef int _last_resort(self)
    @cython.locals(steps=int)
    cdef inline bint _sees_root(self, int left) noexcept
    @cython.locals(action=int)
    cdef void _score_fallback(self, int left)
    @cython.locals(token=int, steps=int)
    cdef void _unscore_between(self, int one, int other) noexcept
    cdef inline int right_of(self, int action) noexcept
    cpdef int dependent_of(self, int action) noexcept
    cpdef int head_of(self, int action) noexcept
    @cython.locals(best=int, action=int, pair=int)
    cdef void _refresh(self, int left, bint fallback)
    cdef bint _is_premature(self, int action, int token, int head) noexcept
    @cython.locals(choice=int)
    cdef void _license(self, int action, bint fallback) noexcept
    @cython.locals(mark=MarkCode)
    cpdef bint keeps_group(self, int arc, int head) noexcept
    @cython.locals(possible=bint, new_words=bint, action=int, start=int, words_end=int)
    cdef void _score_pair(self, int pair)
    @cython.locals(action=int, end=int)
    cdef void _score_words(self, int start, int words_end, int rule_start) noexcept
    cpdef double prior(self, int action) noexcept
    cpdef list places(self, int action)
    cpdef void fill_atoms(self, int action) noexcept
    @cython.locals(mark=MarkCode)
    cpdef void fill_rule_atom(self, int action) noexcept
    @cython.locals(bits=int)
    cdef int agreement(self, int one, int other) noexcept
    cdef inline int _manual_view(self, int token, int other) noexcept
    @cython.locals(token=int, head=int, arc=int)
    cdef void perform(self, int action)
    @cython.locals(mark=MarkCode, target=int, member=bint)
    cpdef void link(self, int token, int head, int arc)
    @cython.locals(may_be_root=bint, nearest=int, width=int, pair=int)
    cdef inline void _touch_pairs(self, int left, int distance, bint gap) noexcept
    cdef inline void _reset_pairs(self, int left) noexcept
    @cython.locals(left=int, distance=int, look_back=int)
    cdef void _touch(self, int token, bint gap) noexcept
    @cython.locals(mark=MarkCode)
    cpdef void restore_wrappers(self) noexcept
