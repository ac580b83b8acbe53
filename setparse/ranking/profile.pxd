cimport cython
from setparse.engine.token_matrix cimport LexiconEntry

cdef int CONTENT_WORD, MARKER, REFLEXIVE

cdef object _plain(text)
@cython.final
cdef class Profiler:
    cdef dict _open_class_traits
