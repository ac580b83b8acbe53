"""Checks that the packages of the extra `neural` are installed."""

from importlib.util import find_spec

from setparse.errors import MissingExtraError

_PACKAGES = ("torch", "transformers")


def missing_packages() -> list[str]:
    """The extra's packages that are not installed."""
    return [name for name in _PACKAGES if find_spec(name) is None]


def require_extra() -> None:
    """Raises MissingExtraError, which says what to install, if a package is missing."""
    if missing := missing_packages():
        raise MissingExtraError(
            f"neural ranking needs {' and '.join(missing)}; install the extra with "
            'pip install ".[neural]", or use --ranking learned'
        )
