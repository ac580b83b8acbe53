cimport cython
from setparse.engine.token_matrix cimport LexiconEntry, Signature, any_of
from setparse.engine.conditions.identity_cache cimport IdentityCache
from setparse.engine.conditions.text_tests cimport TextTests
from setparse.morphology.tagset cimport Tagset

include "../../named_tuples.pxi"

@cython.final
cdef class Morphology:
    cdef object passed, agreement, features
    cdef dict signatures

@cython.final
cdef class Lexicon:
    cdef object _circuit, _agreement, _notations, _tested
    cdef TextTests _words, _lemmas, _tags
    cdef dict _feature_masks, _tag_tests, _entries, _signatures, _shared, _morphology
    cdef IdentityCache _recent
    cdef Py_ssize_t _examined
    cdef list _tagsets, _notes, _note_codes
    cdef public object profiler

    cpdef list entries(self, tokens)
    @cython.locals(entry=LexiconEntry)
    cpdef list signatures(self, tokens)
    @cython.locals(tagset=Tagset)
    cpdef tuple decode(self, reading, word)
    cpdef tuple analyse(self, token)
    @cython.locals(entry=LexiconEntry, signature=Signature, signatures=list)
    cpdef tuple examine(self, token)
    @cython.locals(entry=LexiconEntry)
    cdef LexiconEntry _enter(self, token)
    @cython.locals(tagset=Tagset)
    cdef tuple _read(self, reading, word)
    @cython.locals(known=Morphology, signature=Signature)
    cdef Signature _signature(self, tag, tagset, features, passed)
    cdef Signature _intern(self, passed, agreement)

cpdef object composed(text)
cdef LexiconEntry _entry(list signatures)
