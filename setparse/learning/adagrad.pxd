cimport cython

cdef int _LARGEST_BYTE
cdef double _SQUARE_ROOT

@cython.final
cdef class AdaGrad:
    cdef float[::1] weights, squares
    cdef double rate

    cdef void step(self, int at, double gradient) noexcept
    @cython.locals(squares=double, rate=double)
    cdef void step_with_decay(self, int at, double gradient, double decay) noexcept
    cpdef void add_to(self, float[::1] total)

@cython.locals(steps=double)
cpdef void quantise(float[::1] weights, double step, signed char[::1] table)
