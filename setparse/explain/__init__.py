"""Why a sentence got its tree: the matches found and selected, layer by layer."""

from setparse.explain.data import explanation_data
from setparse.explain.model import Explanation, Round, explain
from setparse.explain.text import explanation_text

__all__ = ["Explanation", "Round", "explain", "explanation_data", "explanation_text"]
