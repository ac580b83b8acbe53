"""The keywords that stand inside statements. `statements` has those that can start a line."""

EDGES = ("bound", "lbound", "rbound")
SCOPES = ("only", "likely")
LAYER_OPTIONS = ("whole", "projective", "heuristic", "loose", "before")
# The steps of UD lines that convert a tree, and those that make any UD tree valid.
CONVERTING = ("FIXED", "MINOR", "FUNCTION", "PHRASE", "ROOT", "PROMOTE", "MOVE", "LABEL")
REPAIRING = ("AUXILIARIES", "UPOS", "REPAIR", "FEATURES")
CG_STEPS = ("LABEL", "PROMOTE", "LIFT", "LOOSE", "TAG")
# The steps of CATEGORY lines.
LEVEL_STEPS = ("TAKES", "FRONTS", "OVER")
WORD_STEPS = ("BARE", "FLAT", "LOOSE", "MEMBER", "LIFT")
# The tests of UD, CG, CATEGORY and BRACKET lines that look at another word.
RELATIVES = ("DEPENDS", "GOVERNS", "BESIDE", "LEFT", "RIGHT")
_TESTS = (*RELATIVES, "AS", "BEFORE", "AGREE", "NOT")

# By the keyword of the statement. A rule has the actions too, and a query counts as a rule.
INNER_KEYWORDS = {
    "TMPL:": ("AS", "DOMINATES", "ONLY", "LIKE", "ALONG", "AND", "WORD", "DELETE"),
    "RULE": ("FORMERLY",),
    "EXAMPLE:": ("AS", "ROOT"),
    "MATCH": ("END",),
    "LIST": ("FROM",),
    "PHRASE": ("RELAY", "SUFFIX", "CLOSED", "OPEN"),
    "ONCE": ("ELSE",),
    "UD": (*CONVERTING, *REPAIRING, *_TESTS, "KEEP", "GAPPED"),
    "CG": (*CG_STEPS, *_TESTS, "KEEP"),
    "CATEGORY": (*LEVEL_STEPS, *WORD_STEPS, *_TESTS, "LEVELS", "DROP"),
    "BRACKET": (*_TESTS, "IS", "LINKED", "TOWARDS", "TAKES", "NEEDS", "ONE", "IN", "ACROSS"),
}
