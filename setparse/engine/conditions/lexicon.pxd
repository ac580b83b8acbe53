cimport cython
from setparse.engine.token_matrix cimport Entry, Kind, any_of
from setparse.engine.conditions.identity_cache cimport IdentityCache
from setparse.engine.conditions.text_tests cimport TextTests

@cython.final
cdef class Morphology:
    cdef object passed, agreement, features
    cdef dict kinds

@cython.final
cdef class Lexicon:
    cdef object _circuit, _agreement, _tagsets, _notations, _tested
    cdef TextTests _words, _lemmas, _tags
    cdef dict _feature_masks, _tag_tests, _entries, _kinds, _shared, _morphology
    cdef IdentityCache _recent
    cdef list _notes, _note_codes
    cdef public object profiler

    cpdef list entries(self, tokens)
    @cython.locals(entry=Entry)
    cpdef list kinds(self, tokens)
    cpdef tuple decode(self, reading, word)
    @cython.locals(entry=Entry, kind=Kind, kinds=list)
    cdef Entry _enter(self, token)
    cdef tuple _read(self, reading, word)
    @cython.locals(known=Morphology, kind=Kind)
    cdef Kind _kind(self, tag, tagset, features, lemma, passed)
    cdef Kind _intern(self, passed, agreement)

cdef Entry _entry(list kinds)
