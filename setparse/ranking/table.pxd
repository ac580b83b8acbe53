cimport cython

cpdef void add_to(float[::1] total, float[::1] weights)
cpdef void quantise(float[::1] weights, double step, signed char[::1] table)
