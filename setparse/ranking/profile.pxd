cimport cython
from setparse.engine.token_matrix cimport LexiconEntry

cpdef object code(text)
cdef object _plain(text)

@cython.final
cdef class Profiler:
    cdef dict _open_class_traits
