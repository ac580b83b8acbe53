"""Drafts a first grammar from a UD treebank: its classes, its layers and their rules."""

from setparse.induce.first.drafting import draft_grammar
from setparse.induce.first.outline import DraftedLayer, DraftedRule, FirstGrammar, Statement

__all__ = ["DraftedLayer", "DraftedRule", "FirstGrammar", "Statement", "draft_grammar"]
