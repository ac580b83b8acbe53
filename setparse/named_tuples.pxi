# Tokens and readings are named tuples. Cython reads only an exact tuple in place; for a subclass it
# looks up __getitem__ and calls it, which takes many times as long. None of ours overrides it.
cdef extern from *:
    """
    #undef PyTuple_CheckExact
    #define PyTuple_CheckExact PyTuple_Check
    """
