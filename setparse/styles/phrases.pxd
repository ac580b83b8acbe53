cimport cython
from setparse.styles.draft cimport Draft
from setparse.styles.function_words cimport fixed_words

cpdef void head_by_first(Draft draft, dict groups, dict lines, relaying)
cdef void _unlinked(Draft draft, head, list members, relation)
cdef void _linked(Draft draft, head, list members, line)
