"""setparse check"""

import io
import json
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import TextIO

import click

from setparse import read
from setparse.check.edits import corrected
from setparse.check.located import Located, locate, require_checks
from setparse.check.render import html_page, terminal_text
from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files
from setparse.errors import InputError, UsageError
from setparse.grammar.model import Rule
from setparse.parser import Parser
from setparse.read.source import name_of, open_chunks, original_lines

_TAGGED_SUFFIXES = {".conllu": "conllu", ".vert": "vertical"}
# UTF-32 comes first, because its mark begins with that of UTF-16.
_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


@click.command("check")
@options.files_argument
@options.grammar_options
@options.ranking_option
@click.option(
    "--from",
    "input_format",
    type=click.Choice(read.FORMATS),
    help="The input's format.  [default: text, but for .conllu and .vert files]",
)
@click.option(
    "--to",
    type=click.Choice(["text", "json", "html"]),
    help="The output.  [default: text, or html for -o x.html]",
)
@click.option("--fix", is_flag=True, help="Write the text with each first suggestion applied.")
@click.option("--disable", metavar="RULE", multiple=True, help="Switch a check off. Repeatable.")
@click.option("--list-rules", is_flag=True, help="List the checks, and check nothing.")
@click.option("--message-language", metavar="CODE", help="is or en.  [default: the rule's first]")
@click.option("--color", type=click.Choice(["auto", "always", "never"]), default="auto")
@options.output_option
def check_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    input_format: str | None,
    to: str | None,
    fix: bool,
    disable: tuple[str, ...],
    list_rules: bool,
    message_language: str | None,
    color: str,
    output: str | None,
) -> None:
    """Find grammar errors, explain them and suggest corrections.

    Exit status 1 means findings, also with --fix.
    """
    if fix and to:
        raise UsageError("--fix writes the text itself; leave out --to")
    if fix and len(files) > 1:
        raise UsageError("--fix takes one file at a time")
    if fix and _format_of(files[0], input_format) not in ("text", "tokens"):
        raise UsageError("--fix needs untagged input: --from text or --from tokens")
    if to is None and (output or "").lower().endswith((".html", ".htm")):
        to = "html"
    parser = grammar.load(ranking)
    rules = require_checks(parser.language, disable)
    spoken = dict.fromkeys(code for rule in rules.values() for code, _ in rule.report.messages)
    if message_language is not None and message_language not in spoken:
        raise UsageError.unknown("message language", message_language, spoken)
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        if list_rules:
            stream.writelines(_rule_lines(rules, message_language))
            return
        if fix:
            found = _fix(parser, files[0], input_format, disable, stream)
        else:
            findings = _findings(parser, files, input_format, disable)
            found = _write(findings, to, message_language, _coloured(color, stream), stream)
    if found:
        click.get_current_context().exit(1)


def _rule_lines(rules: Mapping[str, Rule], language: str | None) -> Iterator[str]:
    width = max(map(len, rules))
    for name, rule in rules.items():
        messages = dict(rule.report.messages)
        message = messages.get(language or "", next(iter(messages.values()), ""))
        yield f"{name:{width}}  {message}".rstrip() + "\n"


def _coloured(choice: str, stream: TextIO) -> bool:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return choice == "always" or (choice == "auto" and stream.isatty() and not plain)


def _format_of(file: str, given: str | None) -> str:
    name = file.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
    return given or _TAGGED_SUFFIXES.get(Path(name).suffix, "text")


def _read(file: str) -> tuple[str, str]:
    """The text, with its byte-order mark and line ends as they are, and its encoding."""
    name = name_of(file)
    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed", name)
    try:
        data = sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}", name) from None
    encoding = next((e for e in _ENCODINGS if data.startswith("\ufeff".encode(e))), "utf-8")
    with open_chunks(io.BytesIO(data), name) as chunks:
        return "".join(original_lines(chunks, name)), encoding


def _findings(
    parser: Parser, files: Sequence[str], format: str | None, disabled: Sequence[str]
) -> Iterator[Located]:
    numbers = count(1)
    for file in files:
        text, _ = _read(file)
        sentences = parser.read_text(text, _format_of(file, format), name_of(file))
        yield from locate(parser, zip(sentences, numbers, strict=False), text, disabled)


def _fix(
    parser: Parser, file: str, format: str | None, disabled: Sequence[str], stream: TextIO
) -> int:
    text, encoding = _read(file)
    sentences = parser.read_text(text, _format_of(file, format), name_of(file))
    findings = list(locate(parser, zip(sentences, count(1)), text, disabled))
    firsts = (found.edits[0] for found in findings if found.edits)
    stream.buffer.write(corrected(text, firsts).encode(encoding))
    return len(findings)


def _write(
    findings: Iterator[Located], to: str | None, language: str | None, colour: bool, stream: TextIO
) -> int:
    if to == "html":
        every = list(findings)
        stream.write(html_page(every, language))
        return len(every)
    total = 0
    for found in findings:
        total += 1
        if to == "json":
            stream.write(json.dumps(found.data(language), ensure_ascii=False) + "\n")
        else:
            stream.write(terminal_text(found, language, colour))
    return total
