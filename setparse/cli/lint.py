"""setparse lint"""

from dataclasses import replace

import click

from setparse.batch.guard import guarded_output, pattern_files
from setparse.cli import options
from setparse.errors import UsageError
from setparse.grammar.language import shipped_languages


@click.command("lint")
@click.argument("target", metavar="[DIR]", required=False)
@options.grammar_options
@options.output_option
def lint_command(target: str | None, grammar: options.GrammarChoice, output: str | None) -> None:
    """Check pattern files and run their examples.

    DIR is a language folder or one pattern file; by default, every shipped language is checked.
    Exit status 1 means findings, and 2 a file that does not load.
    """
    from setparse.lint import lint

    if target is not None and grammar.language is not None:
        raise UsageError("give one language: as DIR, by --lang, or as a folder by --patterns")
    if target is not None:
        grammars = [replace(grammar, language=target)]
    elif grammar.language is not None or grammar.patterns:
        grammars = [grammar]
    else:
        grammars = [replace(grammar, language=code) for code in shipped_languages()]
    parsers = [choice.load("manual") for choice in grammars]
    inputs = [file for parser in parsers for file in pattern_files(parser)]
    with guarded_output(output, inputs) as stream:
        reports = [lint(parser) for parser in parsers]
        stream.writelines(report.text() for report in reports)
    if any(report.findings for report in reports):
        click.get_current_context().exit(1)
