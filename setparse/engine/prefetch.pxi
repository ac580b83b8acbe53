# A table of weights is too large for the nearest caches. Python has no prefetch, so a builtin
# that does nothing there stands for it here.
cdef extern from *:
    """
    #ifdef __GNUC__
    #define setparse_prefetch(place) __builtin_prefetch(&(place))
    #else
    #define setparse_prefetch(place)
    #endif
    """
    void id "setparse_prefetch"(signed char place) noexcept
