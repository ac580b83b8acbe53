"""The errors that setparse raises for bad input, bad patterns and bad usage."""

from collections.abc import Callable, Iterable


class SetparseError(Exception):
    """A fault that the user can mend. The command line prints it and exits with 2."""


class UsageError(SetparseError, ValueError):
    """An option or argument that cannot be honoured."""

    @classmethod
    def unknown(cls, what: str, value: object, valid: Iterable[str]) -> "UsageError":
        """Makes the error for an unknown name, with a list of the valid ones."""
        return cls(f"unknown {what} {value!r}; choose from {', '.join(valid)}")


class MissingExtraError(UsageError):
    """An optional package is needed, and is not installed."""


class InputError(SetparseError):
    """Malformed input. `line` counts from 1, and is 0 when the fault is the whole file's."""

    def __init__(self, cause: str, source: str = "<input>", line: int = 0) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        place = f"{self.source}:{self.line}" if self.line else self.source
        return f"{place}: {self.cause}"


# What a reader does with a malformed sentence. If it returns, the sentence is skipped.
Fault = Callable[[InputError], None]


def stop(error: InputError) -> None:
    """Raises the error. This is the default `Fault`: reading ends at a malformed sentence."""
    raise error from None


class PatternError(SetparseError):
    """A mistake in a pattern file, shown with its line, a caret and a hint."""

    def __init__(
        self,
        cause: str,
        source: str,
        line: int = 0,
        column: int = 0,
        text: str = "",
        hint: str = "",
        rule: str = "",
    ) -> None:
        super().__init__(cause, source, line, column, text, hint, rule)
        self.cause = cause
        self.source = source
        self.line = line
        self.column = column
        self.text = text
        self.hint = hint
        self.rule = rule

    def __str__(self) -> str:
        place = f"{self.source}:{self.line}:{self.column}" if self.line else self.source
        owner = f" (in rule {self.rule})" if self.rule else ""
        lines = [f"{place}: {self.cause}{owner}"]
        if self.text:
            lines += ["    " + self.text.replace("\t", " "), " " * (3 + self.column) + "^"]
        if self.hint:
            lines.append(f"hint: {self.hint}")
        return "\n".join(lines)
