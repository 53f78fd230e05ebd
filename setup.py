"""What setup.cfg cannot say: the data folders that ship inside the package, and the compiled modules."""

import os
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

DATA = ("lex", "vec", "stopwords", "affixes", "models", "java")
SHARED = "fuge._views"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are for mypy; the C types are in the .pxd files
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}


class BuildWithData(build_py):
    """Copy the data folders to fuge/data. An editable install reads them where they are."""

    def run(self):
        super().run()
        if not self.editable_mode:
            for folder in DATA:
                target = Path(self.build_lib, "fuge", "data", folder)
                shutil.rmtree(target, ignore_errors=True)
                shutil.copytree(folder, target, ignore=shutil.ignore_patterns(".*"))


class BuildAllOrNone(build_ext):
    """Without a compiler the package runs as plain Python. The compiled modules only work together."""

    def run(self):
        # Modules left from an earlier build would hide the source, which may have changed since.
        folders = [self.build_lib, "src"] if self.inplace else [self.build_lib]
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            self.warn(f"fuge will run as plain Python, because compiling failed: {error}")
            for extension in self.extensions:
                for folder in folders:
                    Path(folder, self.get_ext_filename(extension.name)).unlink(missing_ok=True)
            self.extensions = []


def extensions():
    """A module is compiled if a .pxd file stands beside it."""
    flags = [] if os.name == "nt" else ["-O3", "-g0", "-fno-wrapv"]
    modules = [
        Extension(
            ".".join(path.with_suffix("").parts[1:]),
            [str(path.with_suffix(".py"))],
            include_dirs=[str(path.parent)],
            depends=[str(header) for header in path.parent.glob("*.h")],
            extra_compile_args=flags,
        )
        for path in sorted(Path("src").rglob("*.pxd"))
    ]
    # Cython's code for memoryviews is most of each module. Compiled once and shared, it takes far less time and room.
    shared = Extension(SHARED, ["build/cython/_views.c"], extra_compile_args=flags)
    return cythonize(
        [*modules, shared],
        build_dir="build/cython",
        include_path=["src"],
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED,
    )


setup(
    packages=find_packages("src"),
    package_dir={"": "src"},
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildAllOrNone, "build_py": BuildWithData},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
