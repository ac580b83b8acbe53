"""What the checker's page and LanguageTool's routes ask of the worker process."""

from collections.abc import Collection

from setparse.check.located import Located, check_rules, locate_text
from setparse.workbench.grammars import Setup, plain_parser, sources_of
from setparse.workbench.view import Data


def rule_names(setup: Setup) -> tuple[str, dict[str, tuple[str, ...]]]:
    """The language's name, and by each check's name all the names that it answers to."""
    language = sources_of(setup).language
    return language.name, {name: rule.names for name, rule in check_rules(language).items()}


def findings(setup: Setup, text: str, disabled: Collection[str]) -> list[Located]:
    """The grammar errors in a text."""
    return locate_text(plain_parser(setup, None), text, disabled)


def page_data(setup: Setup, text: str, disabled: Collection[str]) -> Data:
    """The grammar errors in a text, as the checker's page shows them."""
    return {
        "findings": [
            found.data() | {"pieces": found.pieces(), "changes": found.changes()}
            for found in findings(setup, text, disabled)
        ]
    }
