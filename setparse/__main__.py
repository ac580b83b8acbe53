"""Runs the command line, for `python -m setparse`."""

from setparse.cli.main import main

if __name__ == "__main__":
    main(prog_name="setparse")
