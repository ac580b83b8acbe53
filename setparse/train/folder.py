"""The folder that gets the weights, and that must then load as a language."""

import json
import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from setparse.errors import SetparseError, UsageError
from setparse.grammar.language import (
    MANIFEST,
    PATTERN_FORMAT,
    Language,
    load_language,
    locate_language,
    shipped_languages,
)
from setparse.parser import PathName
from setparse.train.record import heading, record_name
from setparse.write.output import open_binary


class Folder:
    """The output folder of a training: it is checked beforehand, and written at the end."""

    def __init__(
        self, path: Path, language: Language, added: Sequence[PathName], name: str
    ) -> None:
        """`name` is that of the weights file."""
        self.path = path
        self._name = name
        self._language = language
        # A language that is one pattern file has no folder to extend.
        self._own_files = [*map(Path, added)] if language.folders else language.files
        in_use = _real(path) in map(_real, language.folders)
        self._needs_manifest = not in_use and not os.path.lexists(path / MANIFEST)

    @contextmanager
    def claimed(self, inputs: Sequence[PathName]) -> Iterator[None]:
        """A context for training, which first refuses a folder that cannot take the weights.

        If training fails, the folders made for it are removed.
        """
        made = [path for path in (self.path, *self.path.parents) if not os.path.lexists(path)]
        try:
            self._check(inputs)
            yield
        except BaseException:
            for path in made:
                with suppress(OSError):
                    path.rmdir()
            raise

    def _check(self, inputs: Sequence[PathName]) -> None:
        weights, record = self.path / self._name, self.path / record_name(self._name)
        mark = heading(self._name).encode()
        try:
            if self.path.exists() and not self.path.is_dir():
                raise UsageError(f"{self.path} is not a folder; name a folder for the weights")
            self.path.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self.path).close()
            for path in filter(Path.exists, (weights, record)):
                ours = path.is_file() and (path == weights or mark in path.read_bytes())
                if not ours or _real(path) in map(_real, (*inputs, *self._language.files)):
                    raise UsageError(f"training would overwrite {path}; move it away")
                path.open("ab").close()
        except OSError as error:
            raise UsageError(f"cannot write in {self.path}: {error.strerror}") from None

    def warnings(self) -> list[str]:
        """Warnings that loading the folder will not give the grammar that was trained."""
        trained = set(map(_real, self._language.files))
        if self._needs_manifest:
            others = sorted(p.name for p in self.path.glob("[!.]*.set") if _real(p) not in trained)
            cause = f"not trained with, and so not listed in {self.path / MANIFEST}"
            return [f"{cause}: {', '.join(others)}"] if others else []
        try:
            loaded = set(map(_real, load_language(self.path).files))
        except SetparseError as error:
            return [f"{self.path} does not load as a language: {error}"]
        names = ", ".join(sorted(path.name for path in trained ^ loaded))
        cause = f"{self.path} does not load the pattern files that are being trained"
        return [f"{cause} (they differ in {names}); edit its {MANIFEST}"] if names else []

    def write(self, weights: bytes, record: str) -> None:
        """Writes the weights, their record and, if the folder needs one, a manifest."""
        contents = {record_name(self._name): record.encode("utf-8", "replace"), self._name: weights}
        if self._needs_manifest and not os.path.lexists(self.path / MANIFEST):
            contents[MANIFEST] = self._manifest().encode("utf-8", "replace")
        # No file takes its place until all are written.
        with ExitStack() as stack:
            for name, data in contents.items():
                stream = stack.enter_context(open_binary(self.path / name))
                stream.write(data)
                stream.flush()

    def _manifest(self) -> str:
        """It points to the pattern files where they are, so that an edit still works at once."""
        values: dict[str, object] = {"format": PATTERN_FORMAT}
        if self._language.folders:
            values["extends"] = self._parent(self._language.folders[0])
        values["files"] = [self._relative(file) for file in self._own_files]
        # JSON's strings and lists are TOML's too.
        return "".join(f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in values.items())

    def _parent(self, folder: Path) -> str:
        codes = shipped_languages()
        for code in codes:
            if _real(folder) == _real(locate_language(code)):
                return code
        relative = self._relative(folder)
        return f"./{relative}" if relative in codes else relative

    def _relative(self, path: Path) -> str:
        # A link keeps its name, since the files that it includes are looked for beside it.
        target = _real(path) if path.is_dir() else _real(path.parent) / path.name
        try:
            return Path(os.path.relpath(target, _real(self.path))).as_posix()
        except ValueError:  # on another drive
            return target.as_posix()


def _real(path: PathName) -> Path:
    return Path(os.path.realpath(path))
