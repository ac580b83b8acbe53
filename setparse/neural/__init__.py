"""Neural ranking: a biaffine scorer over a frozen encoder chooses among the patterns' arcs.

Only this package imports PyTorch, and its modules `weights` and `extra` do not.
"""
