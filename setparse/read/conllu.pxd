cimport cython

include "../named_tuples.pxi"

cdef Py_ssize_t _BACK_WIDTH
cdef dict _BACKS

@cython.final
cdef class _ConlluReader:
    cdef object _numbered, _name, _fault, _dialect, _met, _rearrange, _preamble, _sentence
    cdef dict _fronts
    cdef Py_ssize_t _highest
    cdef object _highest_line, _end_line

    @cython.locals(
        tokens=list, annotations=list, starts=list, line=str, front=str, back=str,
        start=Py_ssize_t, end=Py_ssize_t, head=Py_ssize_t, next_id=Py_ssize_t, columns=list,
    )
    cdef object _read_block(self)

cdef list _columns(str line)
cdef object _token(list columns, met)
@cython.locals(head=str)
cdef tuple _annotation(list columns)
