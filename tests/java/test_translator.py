"""The translator keeps Python's meaning where Java's differs, and refuses what is outside the subset."""

import runpy
import subprocess
from pathlib import Path
from textwrap import indent

import pytest

from fuge import FileError
from fuge.engine import subset
from fuge.search.java.compiler import OLDEST_JAVA, compile_classes, sources, write_sources
from fuge.search.java.translator.writer import translate

HEAD = """\
from fuge.engine.subset import Ints, IntTable, Long, field, ints, wrapped

WIDE = 1 << 40


class Sample:
    count: int
    cells: Ints
    table: IntTable

    def __init__(self) -> None:
        self.cells = ints(4)

    def bump(self) -> int:
        self.count += 1
        return 7
"""
# The body of a method with the parameter n, for each way in which a plain rewriting would go wrong.
PITFALLS = [
    "return 1 if n & 4 == 0 or n | 1 == 7 and not n > 9 else 0",
    "return n - (3 - n) - -n + (n + 1) * 2 // 3 % 5 + (n << 1 + 1) + (n ^ 1 | 2) * ~n",
    "return wrapped(n * 0x7FFFFFFF * 0x7FFFFFFF * 0x7FFFFFFF) + field(wrapped(n << 60), 58, 5)",
    "return WIDE + (1 << 33) + (Long(n) << 35) + (n & 0xFFFFFFFF) + int(Long(n) * WIDE >> 39)",
    "total = 0\nfor at in range(n):\n    n -= 1\n    total += at\nreturn total",
    "total = 0\nfor at in range(n):\n    at += 2\n    total += at\nreturn total + at",
    "for at in range(n, 0, -2):\n    if at < 4:\n        break\nreturn at",
    "for at in range(n):\n    if at == 0:\n        kept = 1\n    kept += at\n    n = kept\nreturn n",
    "if n > 5:\n    side = 1\nelif n > 4:\n    side = 2\nelse:\n    side = 3\nreturn side",
    "self.count = 0\nself.cells[self.count] = self.bump()\nreturn self.cells[1] + min(n, 9, 5) + len(self.cells)",
    "new = n\nfor _ in range(2):\n    for _ in range(3):\n        new += 1\nreturn new  # */ \\u000a",
]


def translated(folder, text):
    (folder / "sample.py").write_text(text, "utf-8")
    return translate([folder / "sample.py", Path(subset.__file__)])


def method(name, body):
    return f"\n    def {name}(self, n: int) -> Long:\n{indent(body, ' ' * 8)}\n"


def test_java_computes_what_python_does(java, tmp_path):
    files = translated(tmp_path, HEAD + "".join(method(f"case{at}", body) for at, body in enumerate(PITFALLS)))
    calls = [(f"case{at}", n) for at in range(len(PITFALLS)) for n in (3, 6, 11)]
    prints = "".join(f"System.out.println(new fuge.engine.Sample().{name}({n}));" for name, n in calls)
    files["Main.java"] = f"public class Main {{ public static void main(String[] arguments) {{ {prints} }} }}"
    files["fuge/engine/Subset.java"] = sources([])["fuge/engine/Subset.java"]
    for name, content in compile_classes(java.javac, OLDEST_JAVA, files, []).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    answers = subprocess.check_output([java.javac.with_name("java"), "-cp", tmp_path, "Main"], text=True)
    sample = runpy.run_path(str(tmp_path / "sample.py"))["Sample"]
    sample.count = 0
    assert list(map(int, answers.split())) == [getattr(sample(), name)(n) for name, n in calls]


def test_names_and_comments_are_kept(tmp_path):
    body = '"""Twice as much."""\n# above\nas_long: Long = n  # beside\nreturn 2 * as_long'
    assert translated(tmp_path, HEAD + method("to_double", body))["fuge/engine/Sample.java"].endswith(
        "  /** Twice as much. */\n"
        "  public long to_double(int n) {\n"
        "    // above\n"
        "    // beside\n"
        "    long as_long = n;\n"
        "    return 2 * as_long;\n"
        "  }\n"
        "}\n"
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("n = 'a'", "no expression such as `'a'`"),
        ("n = n / 2", "no operator such as that of `n / 2`"),
        ("n = abs(n)", "no call such as `abs(n)`"),
        ("n = 1 if 0 < n < 9 else 0", "no expression such as `0 < n < 9`"),
        ("n = self.cells[1:]", "no expression such as `1:`"),
        ("n, m = 1, 2", "no expression such as `(1, 2)`"),
        ("raise ValueError", "no statement such as `raise ValueError`"),
        ("for n in self.cells: break", "no statement such as"),
        ("for at in range(0, 9, n): break", "the step of a range is a constant"),
        ("if n: n = 0", "`n` has the type int, where bool is needed"),
        ("n = n + WIDE", "has the type Long, where int is needed"),
        ("n += WIDE", "has the type Long, where int is needed"),
        ("is_small = n < 2", "has the type bool, where int is needed"),
        ("n = n >> 32", "shifts by more bits than the type int has"),
        ("n = n // -2", "take no negative number"),
        ("n = int(WIDE << 40)", "does not fit into 64 bits"),
        ("own: Ints = self.cells", "a local holds no array or object"),
        ("self.cells = ints(n)", "only `__init__` makes arrays and objects"),
        ("self.table[0] = n", "a table is only read"),
        ("self.other = n", "no field other is declared"),
        ("self.bump(n)", "self.bump takes 0 arguments"),
        ("n = missing", "missing has no value here"),
    ],
)
def test_a_statement_outside_the_subset_is_refused_with_its_line(tmp_path, line, cause):
    with pytest.raises(FileError) as error:
        translated(tmp_path, HEAD + method("wrong", f"{line}\nreturn n"))
    assert f"sample.py, line {HEAD.count(chr(10)) + 3}: " in str(error.value) and cause in str(error.value)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("import math", "a module holds only imports from the engine"),
        ("NAME = 'a'", "a constant is a whole number"),
        ("LOWEST = 0", "has the name LOWEST too"),
        ("class Child(Sample): count: int", "a class has no base"),
        ("class Other: count: int = 1", "only fields without a value"),
        ("def half(n) -> int: return n", "a type must be declared here"),
        ("def half(n: float) -> int: return 1", "the engine has no type float"),
        ("def half(n: int = 1) -> int: return n", "only plain parameters"),
    ],
)
def test_a_declaration_outside_the_subset_is_refused_with_its_line(tmp_path, line, cause):
    with pytest.raises(FileError, match=rf"\.py, line \d+: .*{cause}"):
        translated(tmp_path, f"{HEAD}{line}\n")


def test_the_engine_and_its_host_compile_without_a_warning(java, tmp_path):
    flags = ["--release", str(OLDEST_JAVA), "-encoding", "UTF-8", "-Xlint:all", "-Werror", "-d", tmp_path]
    done = subprocess.run([java.javac, *flags, *write_sources(sources([]), tmp_path)], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
