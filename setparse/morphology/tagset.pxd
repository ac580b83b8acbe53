cimport cython
from setparse.morphology.refinement cimport Refiner

include "../named_tuples.pxi"

cdef class Tagset:
    cdef readonly object name, tables
    cdef readonly bint lists_parts, heeds_upos
    cdef bint _reads_columns
    cdef object _notation, _shape, _ignored, _joiner, _borrowed, _suffix, _punctuation
    cdef list _refinements
    cdef readonly dict _entries
    cdef dict _refiners

    @cython.locals(refiner=Refiner, refined=dict)
    cpdef object decode(self, reading, word=*)
    cpdef object bare_lemma(self, lemma)
