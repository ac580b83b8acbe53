cimport cython

@cython.locals(reached_by=list, start=Py_ssize_t, word=Py_ssize_t)
cdef object _check_acyclic(sentence, list heads)
