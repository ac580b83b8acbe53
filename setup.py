"""The two build steps that pyproject.toml cannot express: the patterns and the extensions."""

import os
import shutil
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import CCompilerError, ExecError, PlatformError

PURE = os.environ.get("SETPARSE_PURE") == "1"
# Cython's support for typed arrays, built once: in every module it would double the build's time.
SHARED = "setparse._cython_shared"
# Under -O2, the helpers that index a list or a tuple are not inlined.
FLAGS = ["-O3", "-g0", "-fno-plt"]
DIRECTIVES = {
    "language_level": 3,
    # C types come from the .pxd files alone; the annotations are for mypy.
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}


def extensions() -> list[Extension]:
    sources = (header.with_suffix(".py") for header in sorted(Path("setparse").rglob("*.pxd")))
    modules = {".".join(s.with_suffix("").parts): [s.as_posix()] for s in sources if s.exists()}
    return [
        Extension(name, files, extra_compile_args=FLAGS, depends=["setup.py"])
        for name, files in {SHARED: [], **modules}.items()
    ]


def settle_compiled(root: str, built: set[str]) -> None:
    """Dates the extensions of this build, and removes those left from an earlier one.

    Python prefers an extension to its source, and setparse refuses one that is older than it.
    """
    for suffix in EXTENSION_SUFFIXES:
        for path in Path(root, "setparse").rglob("*" + suffix):
            module = ".".join((*path.relative_to(root).parent.parts, path.name.partition(".")[0]))
            if module in built:
                path.touch()
            else:
                path.unlink()


class BuildWithPatterns(build_py):
    """Ships the top-level patterns/ as setparse/patterns."""

    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            target = Path(self.build_lib, "setparse", "patterns")
            shutil.rmtree(target, ignore_errors=True)
            shutil.copytree("patterns", target)


class BuildIfPossible(build_ext):
    """Compiles every extension, or none: they call each other through C."""

    def run(self) -> None:
        super().run()
        built = {extension.name for extension in self.extensions}
        settle_compiled("." if self.inplace else self.build_lib, built)

    def build_extensions(self) -> None:
        # Probing first keeps a mistake in our own code from passing as a missing compiler.
        if not self.compiler_works():
            print("setparse: no working C compiler; using plain Python", file=sys.stderr)
            self.extensions = []
            return

        from Cython.Build import cythonize

        self.parallel = self.parallel or os.cpu_count() or 1
        translated = cythonize(
            self.extensions,
            build_dir="build/cython",
            compiler_directives=DIRECTIVES,
            force=bool(self.force),
            nthreads=self.parallel,
            shared_utility_qualified_name=SHARED,
        )
        sources = {extension.name: extension.sources for extension in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        super().build_extensions()

    def compiler_works(self) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\nint probe(void) { return 0; }\n")
            try:
                objects = self.compiler.compile([str(probe)], output_dir=folder)
                self.compiler.link_shared_object(objects, str(probe.with_suffix(".so")))
            except (CCompilerError, ExecError, PlatformError, OSError):
                return False
        return True


if __name__ == "__main__":
    setup(
        ext_modules=[] if PURE else extensions(),
        cmdclass={"build_py": BuildWithPatterns, "build_ext": BuildIfPossible},
    )
