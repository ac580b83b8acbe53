"""Finds a query, a rule or a phrase category in trees. `Parser.searcher` makes a Searcher."""
