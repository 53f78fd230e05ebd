import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest

# From the bottom up. A module imports only from its own folder and from those before it.
LAYERS = [
    "errors",
    "version",
    "words",
    "files",
    "options",
    "index",
    "language",
    "engine",
    "runtime",
    "dictionary",
    "methods",
    "structure",
    "text",
    "pipeline",
    "analysis",
    "trees",
    "describing",
    "splitter",
    "__init__",
    "documents",
    "search",
    "evaluation",
    "integrations",
    "server",
    "cli",
    "__main__",
]


@pytest.fixture(scope="module")
def modules(repository):
    source = repository / "src"
    return {
        ".".join(path.relative_to(source).with_suffix("").parts).removesuffix(".__init__"): ast.parse(path.read_bytes())
        for path in source.glob("fuge/**/*.py")
    }


@pytest.fixture(scope="module")
def imports(modules):
    """For each module, the others that it imports, lazily or not."""
    graph = {}
    for name, module in modules.items():
        found = set()
        for node in ast.walk(module):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{name} has a relative import"
                inner = [f"{node.module}.{alias.name}" for alias in node.names]
                found |= {own if own in modules else node.module for own in inner}
        graph[name] = (found & set(modules)) - {name}
    return graph


def layer(module):
    return LAYERS.index([*module.split("."), "__init__"][1])


def test_imports_run_one_way(imports):
    assert "fuge.version" in imports["fuge.cli.main"]
    assert [(name, other) for name, others in imports.items() for other in others if layer(other) > layer(name)] == []


def test_no_modules_import_each_other_in_a_circle(imports):
    TopologicalSorter(imports).prepare()


def test_the_engine_imports_only_itself(imports):
    engine = {name for name in imports if name.startswith("fuge.engine")}
    assert set().union(*map(imports.get, engine)) <= engine


def test_no_two_classes_share_a_name(modules):
    nodes = (node for module in modules.values() for node in ast.walk(module))
    names = Counter(node.name for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_a_split_from_the_cache_imports_nothing_heavy(run_fuge):
    words = "Lösungsmittel\nStaubecken\nFPÖ-Chef\n"
    run_fuge("split", input=words, check=True)
    program = "import sys; from fuge.cli.main import main; main(['split']); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", program], input=words, capture_output=True, encoding="utf-8")
    assert "Lösung|s+mittel" in done.stdout
    heavy = {"numpy", "ftfy", "wordfreq", "gensim", "tqdm", "filelock", "matplotlib", "rustfst", "torch", "simplemma"}
    assert not heavy & set(done.stderr.split())
