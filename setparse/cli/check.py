"""setparse check"""

from collections.abc import Iterator, Mapping

import click

from setparse.batch.checking import FORMATS, Checking, Fixing
from setparse.batch.guard import guarded_output, pattern_files
from setparse.batch.outcome import Outcome
from setparse.check.located import require_checks
from setparse.cli import options
from setparse.cli.running import Running, running_options
from setparse.display import counted
from setparse.errors import UsageError
from setparse.grammar.model import Rule
from setparse.read import ReadOptions


@click.command("check")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.reading_options_with("text, but for .conllu and .vert files")
@click.option(
    "--to",
    type=click.Choice(FORMATS),
    help="The output.  [default: text, or html for -o x.html]",
)
@click.option("--fix", is_flag=True, help="Write the text with the sure findings corrected.")
@click.option("--fix-all", is_flag=True, help="As --fix, but apply each first suggestion.")
@click.option("--disable", metavar="RULE", multiple=True, help="Switch a check off. Repeatable.")
@click.option("--list-rules", is_flag=True, help="List the checks, and check nothing.")
@click.option("--message-language", metavar="CODE", help="is or en.  [default: the rule's first]")
@options.color_option
@running_options
def check_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    reading: ReadOptions,
    to: str | None,
    fix: bool,
    fix_all: bool,
    disable: tuple[str, ...],
    list_rules: bool,
    message_language: str | None,
    color: str,
    running: Running,
) -> None:
    """Find grammar errors, explain them and suggest corrections.

    Exit status 1 means findings, also with --fix.
    """
    fix = fix or fix_all
    if fix and to:
        raise UsageError("--fix writes the text itself; leave out --to")
    if fix and len(files) > 1 and not running.to_folder:
        raise UsageError("--fix takes one file at a time, unless -o names a folder")
    output = running.output
    if to is None:
        to = "html" if (output or "").lower().endswith((".html", ".htm")) else "text"
    parser = grammar.load(ranking)
    colour = options.is_coloured(color, output)
    task = Checking(
        parser, disable, to=to, language=message_language, colour=colour, reading=reading
    )
    if list_rules:
        with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
            stream.writelines(_rule_lines(require_checks(parser.language), message_language))
        return
    fixing = Fixing(parser, disable, reading=reading, everything=fix_all)
    outcome = running.run(fixing if fix else task, files)
    if outcome.findings:
        if fix:
            click.echo(_summary(outcome), err=True)
        click.get_current_context().exit(1)


def _summary(outcome: Outcome) -> str:
    text = f"Corrected {counted(outcome.findings - outcome.left, 'finding')}"
    if not outcome.left:
        return f"{text}, and left none."
    return f"{text}, and left {outcome.left:,} for a person; check without --fix lists them."


def _rule_lines(rules: Mapping[str, Rule], language: str | None) -> Iterator[str]:
    width = max(map(len, rules))
    for name, rule in rules.items():
        messages = dict(rule.report.messages)
        message = messages.get(language or "", next(iter(messages.values()), ""))
        yield f"{name:{width}}  {message}".rstrip() + "\n"
