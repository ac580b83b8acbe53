"""Tagsets, decoded into one model of features with UD's names."""
