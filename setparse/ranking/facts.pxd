cimport cython
from setparse.engine.token_matrix cimport LexiconEntry
from setparse.engine.code cimport MarkCode, Program
from setparse.engine.partial_tree cimport PartialTree

cdef int COLUMNS, WORD, LEMMA, ENDING, OWN_TAG, CLASS, CASE, FORM, DETAILS, NOTES, TAG, ROLE, SENSE
cdef int INNER_LEMMA, INNER_TAG, LEFT_CHILD, RIGHT_CHILD, LEFT_LABEL, RIGHT_LABEL, VALENCY
cdef int FIRST, LAST, SIZE, MEMBERS, BEFORE, AFTER, MANUAL_RULE, MANUAL_LABEL, AWAITED, CLITIC

cdef int AWAITED_BASE, LABEL_BITS, MARKER, MEMBERS_LEFT, MEMBERS_RIGHT, REFLEXIVE
cdef int ROOT_FACT

cpdef int bucket(int distance) noexcept

@cython.final
cdef class Facts:
    cdef PartialTree partial
    cdef Program program
    cdef public int[::1] rule_codes
    cdef readonly int[::1] rows, manual_head, manual_member
    cdef int[::1] label_codes
    cdef int[::1] awaited_left, awaited_right, function, start, end, proxy

    @cython.locals(entry=LexiconEntry, mark=MarkCode, head=int, at=int, row=int, end=int)
    cpdef void prepare(self)
    cdef void _await(self, int token, int change) noexcept
    cdef void attach(self, int token, int head, bint joining, bint relayed) noexcept
    cdef bint same_lemma(self, int one, int other) noexcept
    cdef bint same_case(self, int one, int other) noexcept
    @cython.locals(column=int)
    cdef void _join(self, int token, int head) noexcept
