"""Puts drafts into words, for `suggest`, the workbench and `init`."""

from setparse.induce.wording.comments import comment_lines
from setparse.induce.wording.examples import Witness
from setparse.induce.wording.rules import Evidenced, WordedRule, file_text, word_rules

__all__ = ["Evidenced", "Witness", "WordedRule", "comment_lines", "file_text", "word_rules"]
