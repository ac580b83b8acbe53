"""From bare or ambiguous words to one reading each: analysis, rules, then a choice."""
