cimport cython
from setparse.engine.token_matrix cimport Signature
from setparse.styles.draft cimport Draft
from setparse.styles.guidelines cimport relation

cdef Py_ssize_t NO_TOKEN, ROOT
cdef int _DEPENDS, _SELF, _BEFORE, _AGREE, _LEFT, _RIGHT, _GOVERNS, _BESIDE

@cython.final
cdef class WordCheck:
    cdef readonly str kind
    cdef readonly bint negated
    cdef int _code, bit
    cdef list _masks
    cdef frozenset _labels

    cdef bint takes(self, label, settled) except -1
    @cython.locals(signature=Signature)
    cpdef bint fits(self, Draft draft, Py_ssize_t word) except -1
    @cython.locals(head=Py_ssize_t, other=Py_ssize_t)
    cpdef bint found(self, Draft draft, Py_ssize_t word) except -1
    @cython.locals(one=Signature, other=Signature, mask=cython.longlong)
    cdef bint _agree(self, Draft draft, Py_ssize_t word, Py_ssize_t head) except -1

@cython.final
cdef class ConversionRule:
    cdef readonly int rank
    cdef readonly str relation
    cdef readonly WordCheck own
    cdef readonly list checks, rest
    cdef WordCheck _kept

    @cython.locals(check=WordCheck)
    cpdef bint holds(self, Draft draft, Py_ssize_t word) except -1
    cpdef list kept(self, Draft draft, Py_ssize_t head)

@cython.final
cdef class ConversionTable:
    cdef readonly list lines
    cdef dict _taking
    cdef int _any

    @cython.locals(signature=Signature, line=ConversionRule)
    cpdef list candidates(self, Draft draft, Py_ssize_t word)
    @cython.locals(signature=Signature, line=ConversionRule)
    cpdef ConversionRule first(self, Draft draft, Py_ssize_t word)
    @cython.locals(signature=Signature)
    cdef bint concerns(self, Draft draft, Py_ssize_t word) except -1
    @cython.locals(line=ConversionRule, settled=str)
    cdef list _by_label(self, Draft draft, Py_ssize_t word)
