cimport cython

@cython.locals(step=str)
cdef bint _starts_with(str tag, tuple steps) except -1
