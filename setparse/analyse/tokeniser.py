"""The tokeniser that a language's morphology names."""

from functools import partial

from setparse.analyse.settings import find_settings
from setparse.grammar.language import Language
from setparse.read.tokenisers import Tokeniser, package_sentences, plain_sentences


def load_tokeniser(language: Language) -> Tokeniser | None:
    """The language's tokeniser. None if it has no morphology, and so cannot tag bare words."""
    settings = find_settings(language.folders)
    if settings is None:
        return None
    if "tokeniser" not in settings.values:
        return plain_sentences
    table = settings.table("tokeniser")
    table.allow(["package", "extra"])
    if (package := table.text("package")) != "tokenizer":
        raise table.error(f"unknown package {package}", 'write "tokenizer", or name no tokeniser')
    return partial(package_sentences, extra=table.text("extra"))
