"""Measures accuracy and speed, beside the peers."""
