cimport cython
from setparse.engine.token_matrix cimport TokenMatrix, LexiconEntry, Signature
from setparse.engine.code cimport AgreementCode, ContextCode, LayerCode, Program, RuleCode, Step
from setparse.engine.matches cimport Matches
from setparse.engine.bit_parallel cimport BitParallelMatcher

cdef int NO_SLOT, NO_TOKEN, WORD_MASK, WORD_SHIFT
cdef int BUDGET, TRIES, ANY_VALUE, NO_READING, CHANGES_MASK

cdef long long _lowest_bit(long long bits) noexcept

@cython.final
cdef class Matcher:
    cdef TokenMatrix matrix
    cdef Matches matches
    cdef BitParallelMatcher bit_matcher
    cdef int reach, room, start, budget, tries, changes
    cdef public int size
    cdef public int[::1] segment
    cdef int[::1] frontiers, bound, fitting
    cdef int pinned
    cdef public bint changed
    cdef public list removals
    cdef unsigned int[::1] present
    cdef long long[::1] chosen

    @cython.locals(rule=RuleCode, starts=cython.longlong, lowest=cython.longlong)
    cpdef void find(self, LayerCode layer)
    @cython.locals(slot=int, ends=cython.longlong)
    cdef void _follow(self, RuleCode rule, int index, long long places)
    @cython.locals(leads_on=cython.longlong, tokens=cython.longlong, token=cython.longlong)
    cdef inline bint _bind_each(
        self, RuleCode rule, int index, int slot, long long places
    ) except -1
    @cython.locals(start=int)
    cdef void _scan(self, RuleCode rule)
    cdef void _count_change(self) noexcept
    cdef inline bint _holds(self, int position, int condition) noexcept
    cdef void _collect_present(self) noexcept
    cdef bint _may_match(self, RuleCode rule) noexcept
    @cython.locals(here=int, spare=int, count=int, index=int)
    cdef void _search(self, RuleCode rule, Step step, int offset, int depth)
    @cython.locals(stays=bint, moves=bint, latest=int, offset=int, index=int)
    cdef int _advance(
        self, Step step, int origin, int direction, int source, int count, int target
    ) noexcept
    @cython.locals(context=ContextCode, step=Step, here=int, spare=int, count=int)
    cdef bint _contexts_hold(self, RuleCode rule, bint left, int origin) noexcept
    cdef bint _agrees(self, RuleCode rule) noexcept
    @cython.locals(agreement=AgreementCode)
    cdef bint _chosen_agree(self, RuleCode rule) noexcept
    @cython.locals(entry=LexiconEntry, signature=Signature, wanted=cython.longlong)
    cdef bint _choose_readings(self, RuleCode rule, int slot) noexcept
    @cython.locals(agreement=AgreementCode, wanted=cython.longlong, compared=bint)
    cdef long long _wanted(self, RuleCode rule, int slot) noexcept
    @cython.locals(low=int, high=int)
    cdef void _record(self, RuleCode rule, int end)
    @cython.locals(index=int)
    cdef void _narrow(self, RuleCode rule, int end)
    @cython.locals(entry=LexiconEntry, token=int, kept=int, doomed=int)
    cdef void _filter(self, RuleCode rule, int slot, bint keep, int end)
    @cython.locals(fits=bint)
    cdef bint _fits(self, RuleCode rule, int slot, Signature signature) noexcept
    cdef void _log(self, RuleCode rule, int end, int token, int reading)
