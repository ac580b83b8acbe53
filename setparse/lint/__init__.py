"""Checks on a grammar that loads: its examples, unused definitions and duplicate rules."""

from setparse.lint.examples import example_findings
from setparse.lint.portability import portability_notes
from setparse.lint.redundancy import duplicate_findings, unused_findings
from setparse.lint.report import Finding, LintReport
from setparse.parser import Parser

__all__ = ["Finding", "LintReport", "lint"]


def lint(parser: Parser) -> LintReport:
    """Runs a grammar's examples, and looks for unused definitions and duplicate rules.

    The examples run with manual ranking, whichever the parser has. Those of checks start from bare
    words, and run with the language's default ranking.
    """
    language = parser.language
    manual = parser if parser.ranking == "manual" else Parser(language, "manual")
    skipped: list[str] = []
    findings = [
        *example_findings(manual, skipped),
        *unused_findings(language),
        *duplicate_findings(language.grammar),
    ]
    findings.sort(key=lambda finding: (finding.place.source, finding.place.line))
    rules = language.grammar.rules
    examples = sum(len(rule.examples) for rule in rules)
    notes = tuple(portability_notes(language.grammar))
    return LintReport(language.name, len(rules), examples, findings, tuple(skipped), notes)
