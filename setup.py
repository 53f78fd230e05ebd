"""What setup.cfg cannot say: the data folders that ship inside the package, and the compiled modules."""

import os
import runpy
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import BaseError, CCompilerError

DATA = ("lex", "vec", "stopwords", "affixes", "models", "java")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are for mypy; the generated source and table.pxd have the C types
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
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
    """The engine and its reader are one module, which is written first. The hash table has its types in a .pxd file."""
    source = Path("build", "cython", "_compiled.pyx")
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(runpy.run_path("src/fuge/runtime/cython_source.py")["cython_source"](), "utf-8")
    flags = [] if os.name == "nt" else ["-O3", "-g0", "-fwrapv"]
    modules = [
        Extension(name, [str(path)], extra_compile_args=flags)
        for name, path in (("fuge.runtime._compiled", source), ("fuge.index.table", "src/fuge/index/table.py"))
    ]
    return cythonize(modules, build_dir="build/cython", include_path=["src"], compiler_directives=DIRECTIVES)


setup(
    packages=find_packages("src"),
    package_dir={"": "src"},
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildAllOrNone, "build_py": BuildWithData},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
