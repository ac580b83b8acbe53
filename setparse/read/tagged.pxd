cimport cython

include "../named_tuples.pxi"

@cython.locals(tokens=list, at=Py_ssize_t)
cdef list _tokens(list fields, dict known, met)
@cython.locals(field=str, joiner=str, joined=Py_ssize_t)
cdef str _joiner(list fields)
cdef object _token(str word, str tag, met)
