"""The numbers that ranking's modules share: special values, and the layout of actions and atoms.

This module is not compiled. One that is declares the names that it imports in its .pxd file, which
makes them C integers.
"""

# An action is `left << WORD_SHIFT`, where `left` is the left word of its pair, plus these flags.
JOINS = 1  # The dependent becomes a member of the head's phrase.
HEAD_IS_LEFT = 2
SKIPS = 4  # One unattached word stands between the two.
# The first two flags are the action's choice: which of a feature's four weights scores it.
CHOICE_MASK = JOINS | HEAD_IS_LEFT
# `action >> PAIR_SHIFT` numbers the pairs, two to a word.
PAIR_SHIFT, WORD_SHIFT = 2, 3
PAIR_ACTIONS, WORD_ACTIONS = 1 << PAIR_SHIFT, 1 << WORD_SHIFT

# In place of an action's candidate arc.
NO_ARC, FALLBACK_ARC = -1, -2
# What a pair needs before its scores hold: nothing, its context scored, or its arcs found anew.
FRESH, CONTEXT_CHANGED, WORDS_CHANGED = range(3)

# The scorer's atoms are rows. Row 0 is about the arc, and each other is a word's row of `Facts`.
ATOM_ROWS = 8
# The rows for an action, as in features.PAIR_PLACES.
LEFT_ROW, RIGHT_ROW, BETWEEN_ROW, BEFORE_ROW, AFTER_ROW = range(1, 6)
FAR_BEFORE_ROW, FAR_AFTER_ROW = 6, 7
# Row 0 for an action, as in features.PAIR_FACTS. A view is one of the values below.
SKIP_ATOM, DISTANCE_ATOM, AGREE_ATOM, VIEW_LEFT_RIGHT, VIEW_RIGHT_LEFT = range(1, 6)
AGREE_LEFT_AFTER, AGREE_BEFORE_RIGHT = 6, 7
VIEW_LEFT_BEFORE, VIEW_RIGHT_AFTER, VIEW_BEFORE_LEFT, VIEW_AFTER_RIGHT, RULE_ATOM = range(8, 13)
# The rows for a label, as in features.LABEL_PLACES.
DEPENDENT_ROW, GOVERNOR_ROW, RELAY_ROW, SOURCE_ROW, ABOVE_ROW, SIBLING_ROW = range(1, 7)
# Row 0 for a label, as in features.LABEL_FACTS. Distance, agreement and rule are as above.
SIDE_ATOM, GIVEN_ATOM, FIRST_LABEL_ATOM, SIBLING_SIDE_ATOM = 1, 4, 5, 6

# A view: where manual ranking attaches a word, seen from another word.
NO_VIEW, TO_OTHER, MEMBER_OF_OTHER, TO_ROOT, SAME_HEAD = range(5)
BELOW_OTHER, BELOW_ITSELF, FURTHER_LEFT, FURTHER_RIGHT = range(5, 9)

# Whether a word of a gold tree is a member of its head's phrase: 0, 1, or this if both are right.
EITHER = 2
# Kinds of function word. A marker, which is a preposition or subordinator, says as much about its
# head, where content words are heads, as a noun says about a preposition.
CONTENT_WORD, REFLEXIVE, MARKER = range(3)
# In the facts of a word: the sides on which it has members, as bits.
MEMBERS_LEFT, MEMBERS_RIGHT = 1, 2
# A set of labels is a number in which each sets the bit `ranking_code(label) % LABEL_BITS`.
LABEL_BITS = 29
# The dependents that a word awaits are two digits in this base, left then right: 0, 1, or more.
AWAITED_BASE = 3
