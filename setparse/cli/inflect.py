"""setparse inflect"""

import click

from setparse.analyse import load_analyser
from setparse.errors import UsageError
from setparse.grammar.language import load_language


@click.command("inflect")
@click.argument("lemmas", metavar="LEMMA...", nargs=-1, required=True)
@click.option("--lang", metavar="CODE", required=True, help="The language, or its folder.")
def inflect_command(lemmas: tuple[str, ...], lang: str) -> None:
    """Print each lemma's paradigm: lemma, tag and form."""
    language = load_language(lang)
    analyser = load_analyser(language)
    if analyser is None:
        raise UsageError(f"{language.name} has no morphology; choose another language with --lang")
    for lemma in lemmas:
        paradigm = analyser.paradigm(lemma)
        if not paradigm:
            raise UsageError(f"{language.name} has no paradigm for {lemma}; give a dictionary form")
        for tag, form in paradigm:
            click.echo(f"{lemma}\t{tag}\t{form}")
