"""Where the shipped pattern files are."""

from pathlib import Path


def patterns_root() -> Path:
    """The folder of shipped languages: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "patterns"
    return installed if (installed / "tagsets").is_dir() else package.parent / "patterns"
