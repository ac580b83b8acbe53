cimport cython

include "../named_tuples.pxi"

from setparse.engine.conditions.lexicon cimport Lexicon, composed
from setparse.engine.token_matrix cimport LexiconEntry
from setparse.styles.guidelines cimport Relation, relation

@cython.final
@cython.no_gc
cdef class FilledWord:
    cdef object token, signature

@cython.final
cdef class ColumnFiller:
    cdef Lexicon _lexicon
    cdef object _inventory
    cdef bint _signing
    cdef Py_ssize_t _count
    cdef list _filled, signatures
    cdef dict _columns, _retagged

    @cython.locals(known=dict, tokens=list, filled=FilledWord, featureless=bint, has_text=bint)
    cpdef object complete(self, sentence, number)
    @cython.locals(own=Relation, word=Py_ssize_t)
    cpdef bint mark_auxiliaries(self, list tokens, list labels) except -1
    cpdef object retagged(self, token, upos)
    @cython.locals(entry=LexiconEntry)
    cdef FilledWord _fill(self, token, bint featureless, bint verbatim)
    cdef object _lemma(self, reading, word, bint verbatim)
    cdef tuple _decoded(self, features)

@cython.locals(tags=list, feats=str, external=bint)
cpdef list upos_column(list tokens)
cdef bint _has_features(tokens) except -1
cdef bint _has_comment(list comments, start) except -1
cdef bint _is_alphabetic(text) except -1
cdef object _tidy(text)
@cython.locals(index=Py_ssize_t, covered=Py_ssize_t)
cdef object _text(sentence)
