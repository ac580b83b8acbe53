"""Run as a script: prints the outcomes of random cases from the engine's .py sources.

Compiled code checks no index, so here the arrays also refuse the negative ones.
"""

import array
import sys
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path

COMPILED_PACKAGES = (
    *("engine", "engine/conditions", "learning", "ranking", "brackets", "tagging"),
    *("morphology", "read", "styles", "write"),
)


class CheckedArray(array.array):
    def __getitem__(self, index):
        assert isinstance(index, slice) or index >= 0, "negative index"
        return super().__getitem__(index)

    def __setitem__(self, index, value):
        assert isinstance(index, slice) or index >= 0, "negative index"
        super().__setitem__(index, value)

    def __mul__(self, times):
        return CheckedArray(self.typecode, super().__mul__(times))


def main(package: Path, first: int, last: int, learned: bool) -> None:
    sys.path.insert(0, str(package.parent))
    for folder in (str(package / name) for name in COMPILED_PACKAGES):
        sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
    array.array = CheckedArray

    from random_grammars import outcome, random_cases
    from random_weights import learned_cases
    from setparse.engine.machine import COMPILED

    assert not COMPILED
    for _, parser, sentence in (learned_cases if learned else random_cases)(range(first, last)):
        print(ascii(outcome(parser.parse(sentence))))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), "learned" in sys.argv[4:])
