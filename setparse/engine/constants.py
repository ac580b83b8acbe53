"""The special values in the engine's arrays, and the layout of a row of condition bits.

This module is never compiled. A compiled module imports the names that it uses, and declares them
as `cdef int` in its .pxd, so that its loops read C integers. Tokens, slots and matches count from
0, so `>= 0` asks whether a value is a real one.
"""

# The head of a token that is not attached yet. The root is trees.hybrid.ROOT, which is -1.
NO_HEAD = -2
# In place of a token or its position: an optional element matched nothing, or a search failed.
NO_TOKEN = -1
NO_MATCH = -1
NO_MARK = -1
NO_SLOT = -1
# What MarkCode.governor holds when it is not a slot.
ROOT_GOVERNOR = -1
NO_GOVERNOR = -2
# In place of a segment's number: all the tokens of the sentence, delimiters included.
WHOLE_SENTENCE = -1

# What Segments.cut returns when no earlier match is in the way.
CAN_CUT = -1
NOTHING_TO_CUT = -2
# What Segments.obstacle returns when no earlier match is in the way.
NOTHING_LEFT = -1
NO_OBSTACLE = -2

# A row of condition bits is an array of 32-bit words. Condition `c` is the bit `c & WORD_MASK` of
# the word `c >> WORD_SHIFT`.
WORD_SHIFT = 5
WORD_BITS = 1 << WORD_SHIFT
WORD_MASK = WORD_BITS - 1
WORD_BYTES = WORD_BITS // 8
