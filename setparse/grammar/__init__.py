"""The pattern language: its model, its parser and language folders."""
