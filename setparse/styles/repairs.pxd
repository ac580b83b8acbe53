cimport cython
from setparse.styles.draft cimport Draft
from setparse.styles.guidelines cimport Relation, is_sound, relation
from setparse.styles.table cimport ConversionRule, ConversionTable

@cython.final
cdef class Repair:
    cdef Draft _draft
    cdef list _tags
    cdef ConversionTable _new_tags, _new_labels

    @cython.locals(word=Py_ssize_t, head=Py_ssize_t, first=Py_ssize_t)
    cdef list _misfits(self)
    @cython.locals(head=Py_ssize_t)
    cdef bint _suits(self, Py_ssize_t word, label) except -1
