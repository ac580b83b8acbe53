"""A language folder drafted from a UD treebank: `setparse init`."""

from setparse.bootstrap.report import NewLanguage
from setparse.bootstrap.run import init

__all__ = ["NewLanguage", "init"]
