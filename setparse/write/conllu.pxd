cimport cython

@cython.locals(index=cython.Py_ssize_t, numbers=tuple)
cdef list _word_lines(tree, tokens)
