cimport cython
from setparse.engine.token_matrix cimport Signature
from setparse.styles.draft cimport Draft
from setparse.styles.table cimport ConversionRule, ConversionTable, WordCheck

cdef Py_ssize_t NO_TOKEN

@cython.locals(start=Py_ssize_t, stop=Py_ssize_t, line=ConversionRule)
cpdef void join_fixed(Draft draft, ConversionTable table, ConversionTable functions, dict groups)
@cython.locals(word=Py_ssize_t, signature=Signature, check=WordCheck)
cdef bint _spells(Draft draft, ConversionRule line, Py_ssize_t start, dict groups) except -1
@cython.locals(word=Py_ssize_t, relation=str, line=ConversionRule, content=Py_ssize_t)
cpdef void lower_function_words(Draft draft, ConversionTable table, dict groups)
cpdef list fixed_words(Draft draft, Py_ssize_t word)
@cython.locals(before=Py_ssize_t, after=Py_ssize_t, other=Py_ssize_t)
cdef Py_ssize_t _content(Draft draft, Py_ssize_t word) except -2
