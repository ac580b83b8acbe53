cimport cython

include "../named_tuples.pxi"

@cython.locals(waiting=cython.Py_ssize_t, index=cython.Py_ssize_t)
cpdef str bracketed_text(tokens, brackets, bint paper, bint lines)
cpdef object tag_of(token)
cdef bint _is_function(label) except -1
cdef object _one_item(text)
