"""The hybrid tree, and the trees derived from it."""
