"""How much the readers take. Each limit is far above real use."""

MAX_LINE_LENGTH = 1_000_000
MAX_TOKENS = 10_000
MAX_COMMENTS = 10_000
# Of brackets, and of the sub-readings of a CG cohort.
MAX_DEPTH = 1000
# The lines that are searched for the first word, to learn the format from.
MAX_LOOKAHEAD = 10_000

TOO_LONG = (
    f"this sentence has over {MAX_TOKENS:,} tokens, which is the limit; "
    "are the sentence breaks missing?"
)
TOO_MANY_COMMENTS = f"over {MAX_COMMENTS:,} comments precede a sentence, which is the limit"
