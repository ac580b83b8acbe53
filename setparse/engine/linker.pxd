cimport cython
from setparse.engine.code cimport LayerCode, MarkCode, Program, RuleCode
from setparse.engine.partial_tree cimport PartialTree
from setparse.engine.matches cimport Matches

cdef int NO_GOVERNOR, NO_HEAD, NO_MATCH, NO_TOKEN, ROOT_GOVERNOR, ROOT
cdef int SEVERAL

@cython.final
cdef class Linker:
    cdef PartialTree partial
    cdef Program program
    cdef Matches matches
    cdef LayerCode layer
    cdef int rival
    cdef bint changed
    cdef int[::1] parts

    @cython.locals(attaches=bint)
    cdef str apply(self, MarkCode mark, int match)
    cdef str attach(self, int token, int governor, MarkCode mark, int match)
    @cython.locals(climbs=bint)
    cdef int _landing(self, int token, int head, MarkCode mark) noexcept
    cdef str _obstacle(self, int token, int head)
    cdef int _maker(self, int group) noexcept
    @cython.locals(count=int, head=int)
    cdef str _make_phrase(self, MarkCode mark, int match, int governor)
    @cython.locals(separates=bint, sole=int, part=int, other=int, target=int)
    cdef str _make_group(self, MarkCode mark, int match, int head, int count)
    cdef bint _is_open(self, int token, int phrase) noexcept
    cdef int _group_of(self, int token) noexcept
    cdef int _standing(self, int token) noexcept
    cdef str _enrol(self, int token, int head, bint member, MarkCode mark, int match)
    @cython.locals(rule=RuleCode, own=MarkCode)
    cdef str _merge(self, int old, int heir, bint member, MarkCode mark, int match)
    @cython.locals(token=int, depends=bint)
    cdef int _holder(self, int head, int role) noexcept
