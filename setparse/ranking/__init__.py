"""Learned ranking: weights that choose among the matches which the patterns found."""
