cimport cython
from setparse.engine.conditions.lexicon cimport Lexicon
from setparse.styles.columns cimport ColumnFiller, upos_column
from setparse.styles.draft cimport Draft
from setparse.styles.function_words cimport join_fixed, lower_function_words
from setparse.styles.guidelines cimport Relation, is_projective, is_sound, relation
from setparse.styles.phrases cimport head_by_first
from setparse.styles.punctuation cimport uncross_punctuation
from setparse.styles.table cimport ConversionRule, ConversionTable

cdef Py_ssize_t NO_TOKEN, ROOT
cdef frozenset _LEAVES

@cython.final
cdef class Converter:
    cdef bint _native, _repairs
    cdef dict _tables, _phrases, _bare_labels
    cdef object _relaying, _suffixes, _inventory
    cdef Lexicon _lexicon
    cdef ColumnFiller _filler
    cdef Draft _draft

    @cython.locals(draft=Draft, tokens=list)
    cdef object _repaired(self, ud, source, bint projective)
    @cython.locals(draft=Draft)
    cdef tuple _arcs(self, tree)
    cdef Draft _draft_of(self, tree, source, list labels)
    cdef object _bare(self, label)

cdef void _uncross(list heads, list relations)
cdef void _mark_minor(Draft draft, ConversionTable table, dict groups)
cdef void _choose_root(Draft draft, ConversionTable table)
cdef object _preferred_root(Draft draft, ConversionTable table, list words)
@cython.locals(head=Py_ssize_t, word=Py_ssize_t, line=ConversionRule, best=tuple, claim=tuple)
cdef void _promote(Draft draft, ConversionTable table)
@cython.locals(word=Py_ssize_t, head=Py_ssize_t)
cdef void _move(Draft draft, ConversionTable table)
@cython.locals(word=Py_ssize_t, head=Py_ssize_t, own=Relation, line=ConversionRule)
cdef void _label(Draft draft, ConversionTable table)
