cimport cython

include "../named_tuples.pxi"

@cython.locals(waiting=Py_ssize_t, index=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
cpdef str bracketed_text(tokens, brackets, bint paper, bint lines)
cpdef object tag_of(token)
cdef bint _is_function(str label) except -1
cdef object _one_item(text)
