"""What the checker's page and LanguageTool's routes ask of the worker process."""

import re
import unicodedata
from collections.abc import Collection

from setparse.check.located import Located, check_rules, locate_by_sentence
from setparse.check.protection import is_foreign
from setparse.workbench.grammars import Setup, plain_parser, sources_of
from setparse.workbench.view import Data
from setparse.workbench.worker import renew_timeout

# The characters by which a text's language is judged.
_SAMPLE_SIZE = 3000


def rule_names(setup: Setup) -> tuple[str, dict[str, tuple[str, ...]]]:
    """The language's name, and by each check's name all the names that it answers to."""
    language = sources_of(setup).language
    return language.name, {name: rule.names for name, rule in check_rules(language).items()}


def findings(setup: Setup, text: str, disabled: Collection[str]) -> list[Located]:
    """The grammar errors in a text. The worker's timeout holds for each sentence."""
    found = []
    for located in locate_by_sentence(plain_parser(setup, None), text, disabled):
        found += located
        renew_timeout()
    return found


def speaks(setup: Setup, text: str) -> bool:
    """Whether a text may be in a setup's language, going by its first words."""
    parser = plain_parser(setup, None)
    words = re.findall(r"[^\W\d_]+", unicodedata.normalize("NFC", text[:_SAMPLE_SIZE]))
    can_tell = words and parser.checker.settings.unknown_is_foreign
    return not (can_tell and is_foreign(parser.find_tagging(words).lookups))


def page_data(setup: Setup, text: str, disabled: Collection[str]) -> Data:
    """The grammar errors in a text, as the checker's page shows them."""
    return {
        "findings": [
            found.data() | {"pieces": found.pieces(), "changes": found.changes()}
            for found in findings(setup, text, disabled)
        ]
    }
