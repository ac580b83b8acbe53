cimport cython

include "../named_tuples.pxi"

from setparse.engine.conditions.identity_cache cimport IdentityCache
from setparse.engine.conditions.lexicon cimport Lexicon, composed
from setparse.engine.token_matrix cimport LexiconEntry
from setparse.styles.guidelines cimport Relation, relation

cdef int _FEATURELESS, _VERBATIM

@cython.final
@cython.no_gc
cdef class FilledWord:
    cdef object token, signature
    cdef int way
    cdef bint had_features

@cython.final
cdef class ColumnFiller:
    cdef Lexicon _lexicon
    cdef object _inventory
    cdef IdentityCache _recent
    cdef bint _signing
    cdef Py_ssize_t _count
    cdef list _filled, signatures
    cdef dict _columns, _retagged

    @cython.locals(has_text=bint)
    cpdef object complete(self, sentence, number)
    @cython.locals(filled=FilledWord, featureless=bint, way=int)
    cdef list _tokens(self, list tokens, bint verbatim)
    @cython.locals(known=dict, filled=FilledWord)
    cdef FilledWord _look_up(self, token, int way)
    @cython.locals(own=Relation, word=Py_ssize_t)
    cpdef bint mark_auxiliaries(self, list tokens, list labels) except -1
    cpdef object retagged(self, token, upos)
    @cython.locals(entry=LexiconEntry, featureless=bint, verbatim=bint)
    cdef FilledWord _fill(self, token, int way)
    cdef object _lemma(self, reading, word, bint verbatim)
    cdef tuple _decoded(self, features)

@cython.locals(tags=list, feats=str, external=bint)
cpdef list upos_column(list tokens)
cdef bint _has_features(token) except -1
cdef bint _has_comment(list comments, start) except -1
cdef bint _is_alphabetic(text) except -1
cdef object _tidy(text)
@cython.locals(index=Py_ssize_t, covered=Py_ssize_t)
cdef object _text(sentence)
