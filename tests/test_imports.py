import ast
import subprocess
import sys

# From the bottom up. A module imports only from its own folder and from those before it.
LAYERS = [
    "errors",
    "version",
    "words",
    "files",
    "options",
    "index",
    "language",
    "lemmas",
    "methods",
    "rules",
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


def imports(repository):
    """For each top-level name in the package, the others that it imports, lazily or not."""
    package = repository / "src" / "fuge"
    tops = {path.stem for path in package.iterdir()}
    graph = {}
    for path in package.rglob("*.py"):
        top = path.relative_to(package).parts[0].removesuffix(".py")
        names = set()
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                names |= {f"{node.module}.{alias.name}" for alias in node.names}
        found = {name.split(".")[1] for name in names if name.startswith("fuge.")}
        graph.setdefault(top, set()).update({name if name in tops else "__init__" for name in found} - {top})
    return graph


def test_imports_run_one_way(repository):
    graph = imports(repository)
    assert "language" in graph["cli"]
    for name, imported in graph.items():
        assert imported <= set(LAYERS[: LAYERS.index(name)]), name


def test_a_split_from_the_cache_imports_nothing_heavy(run_fuge):
    words = "Lösungsmittel\nStaubecken\nFPÖ-Chef\n"
    run_fuge("split", input=words, check=True)
    program = "import sys; from fuge.cli.main import main; main(['split']); print(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", program], input=words, capture_output=True, encoding="utf-8")
    assert "Lösung|s+mittel" in done.stdout
    heavy = {"numpy", "ftfy", "wordfreq", "gensim", "tqdm", "filelock", "matplotlib", "rustfst", "torch", "simplemma"}
    assert not heavy & set(done.stderr.split())
