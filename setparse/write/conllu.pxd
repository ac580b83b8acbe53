cimport cython

include "../named_tuples.pxi"

@cython.locals(count=Py_ssize_t, letter=Py_UCS4)
cdef Py_ssize_t _count_controls(str text) except -1
@cython.locals(index=Py_ssize_t, head=Py_ssize_t, numbers=tuple)
cdef list _word_lines(tree, tokens)
