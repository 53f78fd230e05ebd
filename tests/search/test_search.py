"""`fuge export` and the FTS5 tokenizer, each in its real engine."""

import json
import os
import pwd
import shutil
import subprocess
import tempfile
from importlib import import_module
from pathlib import Path

import apsw
import pytest

from fuge import Splitter
from fuge.search.sqlite import register

HOSTILE = r"""# Garten,zaun => "Holz\tisch" O'Wasserflasche\ ,Regenschirm=>Schwein, #Apfelsaft m² ½ z.B. Dachfenster²"""
DOCUMENTS = {
    "compound": "Ein rotes Sommerkleid kaufen",
    "apart": "Kleid für den Sommer",
    "summer": "Der Sommer kommt",
    "pig": "Das Schwein",
    "wine": "Ein Glas Rotwein",
    "front": "Die Häuserfassade",
    "plural": "Alte Häuser",
    "chairs": "Zwei Gartenstühle",
    "station": "Am HAUPTBAHNHOF",
    "hyphen": "Die Öl-Gemäldesammlung",
    "hostile": HOSTILE,
}
FINDS = {
    "Kleid": {"compound", "apart"},
    "Sommerkleid": {"compound", "apart"},
    "SOMMERKLEID": {"compound", "apart"},
    "Gartenstuhl": {"chairs"},
    "Stühle": {"chairs"},
    "Wein": {"wine"},
    "Haus": {"front", "plural"},
    "Häuser": {"front", "plural"},
    "Bahnhof": {"station"},
    "Öl Gemälde": {"hyphen"},
    "Schirm": {"hostile"},
    "Saft": {"hostile"},
    "Fenster": {"hostile"},
    "Schwein": {"pig", "hostile"},
    HOSTILE: {"hostile"},
    "Sommer OR Schwein": set(),
    "=> ,": set(),
}
TEXTS, QUERIES = list(DOCUMENTS.values()), list(FINDS)


def named(answers):
    return {query: {list(DOCUMENTS)[n] for n in found} for query, found in zip(QUERIES, answers, strict=True)}


@pytest.fixture
def export(run_fuge, tmp_path):
    def folder(target):
        run_fuge("export", "--to", target, "--out", tmp_path, input="\n".join(TEXTS), check=True)
        return tmp_path

    return folder


@pytest.fixture
def engines(repository, monkeypatch):
    monkeypatch.syspath_prepend(repository / "eval")
    return import_module("engines")


@pytest.fixture
def lucene(engines):
    def search(*arguments):
        try:
            return engines.search_lucene(*arguments)
        except import_module("peers").Missing as remedy:
            pytest.skip(f"needs: {remedy}")

    return search


def test_solrs_field_type_finds_parts_and_keeps_phrases_in_lucene(export, engines, lucene):
    folder = export("solr")
    more = ['"rotes Sommerkleid kaufen"', '"kaufen Sommerkleid"', "Sommerkleid"]
    *answers, phrase, reverse, ranked = lucene(
        folder, *engines.solr_filters(folder / "fuge_de.xml"), TEXTS, QUERIES + more
    )
    assert named(answers) == FINDS
    assert (phrase, reverse, ranked) == ([0], [], [0, 1])


def test_elasticsearchs_settings_work_in_lucene_also_before_a_stemmer(export, lucene):
    folder = export("elasticsearch")
    body = json.loads((folder / "fuge_de_index.json").read_text())
    analysis, field = body["settings"]["analysis"], body["mappings"]["properties"]["text"]

    def in_lucene(name):
        if own := analysis["filter"].get(name):  # Elasticsearch reads the rules with the tokenizer before them
            tokenizer = "org.apache.lucene.analysis.standard.StandardTokenizerFactory"
            return [own["type"].replace("_", ""), "synonyms", own["synonyms_path"], "tokenizerFactory", tokenizer]
        return [name.replace("_", "")]

    chains = [analysis["analyzer"][field[key]]["filter"] for key in ("analyzer", "search_analyzer")]
    indexing, querying = ([*map(in_lucene, chain), ["germanLightStem"]] for chain in chains)
    *answers, unseen_form = lucene(folder, indexing, querying, TEXTS, [*QUERIES, "Kleidern"])
    assert named(answers) == FINDS
    assert set(unseen_form) == {0, 1}
    match = json.loads((folder / "fuge_de_query.json").read_text())["query"]["match"]["text"]
    assert match["auto_generate_synonyms_phrase_query"] is False


def test_tantivy_finds_parts(export, engines):
    # Its tokenizer takes the ² for a letter of the word.
    assert named(engines.search_tantivy(export("tantivy"), TEXTS, QUERIES)) == {**FINDS, "Fenster": set()}


def test_sqlite_finds_parts():
    connection = apsw.Connection(":memory:")
    register(connection, Splitter("de"))
    connection.execute("CREATE VIRTUAL TABLE texts USING fts5(body, tokenize='fuge')")
    connection.executemany("INSERT INTO texts(rowid, body) VALUES (?, ?)", enumerate(TEXTS))
    find = "SELECT rowid FROM texts WHERE texts MATCH fuge_query(?) ORDER BY rank"
    assert named([[n for (n,) in connection.execute(find, [query])] for query in QUERIES]) == FINDS
    assert list(connection.execute(find, ["Sommerkleid"])) == [(0,), (1,)]


@pytest.fixture
def postgres():
    """A server of its own, on a Unix socket. It is a copy, since it reads rules only from its own folder."""
    server = max(Path("/usr/lib/postgresql").glob("*/bin/postgres"), default=None)
    if not server:
        pytest.skip("needs: apt install postgresql")
    programs, shared = server.parent, Path("/usr/share/postgresql", server.parents[1].name)
    nobody = pwd.getpwnam("nobody")  # PostgreSQL refuses to run as root
    identity = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        top = Path(name)
        own_server, own_shared = top / server.relative_to("/"), top / shared.relative_to("/")
        own_server.parent.mkdir(parents=True)
        shutil.copy(server, own_server)
        (own_server.parents[1] / "lib").symlink_to(programs.parent / "lib")
        shutil.copytree(shared, own_shared, ignore=shutil.ignore_patterns("man"), ignore_dangling_symlinks=True)
        for path in (top, *top.rglob("*")) if identity else ():
            os.chown(path, nobody.pw_uid, nobody.pw_gid, follow_symlinks=False)

        def run(program, *arguments, script=""):
            command, environment = [programs / program, *arguments], {"PGCLIENTENCODING": "UTF8"}
            done = subprocess.run(
                command, input=script, capture_output=True, encoding="utf-8", cwd=top, env=environment, **identity
            )
            assert done.returncode == 0, done.stderr
            return done.stdout

        def sql(script, rules=None):
            if rules:
                Path(shutil.copy(rules, own_shared / "tsearch_data")).chmod(0o644)
            return run("psql", "-h", top, "-U", "fuge", "-XAtq", "-v", "ON_ERROR_STOP=1", "postgres", script=script)

        run("initdb", "-D", "data", "-U", "fuge", "--auth=trust", "--no-sync", "--locale=C.UTF-8")
        settings = f"-c listen_addresses='' -c unix_socket_directories={top} -c fsync=off"
        run("pg_ctl", "start", "-D", "data", "-p", own_server, "-l", "log", "-o", settings)
        try:
            yield sql
        finally:
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate")


def test_postgres_finds_parts_and_takes_the_manuals_stop_words(export, postgres, repository):
    folder = export("postgres")
    postgres((folder / "fuge_de.sql").read_text(), folder / "fuge_de.rules")
    rows = ", ".join(f"({n}, $${text}$$)" for n, text in enumerate(TEXTS))
    postgres(f"CREATE TABLE texts (n int, body text); INSERT INTO texts VALUES {rows};")

    def find(query):
        condition = f"to_tsvector('fuge_de', body) @@ plainto_tsquery('fuge_de', $${query}$$)"
        return list(map(int, postgres(f"SELECT n FROM texts WHERE {condition};").split()))

    assert named(map(find, QUERIES)) == FINDS
    assert find("Kleid für") == [1]
    (folder / "fuge_de.rules").write_text("ferkel schwein\n" + (folder / "fuge_de.rules").read_text("utf-8"), "utf-8")
    reloaded = "ALTER TEXT SEARCH DICTIONARY fuge_de (KEEPORIG = false); SELECT ts_lexize('fuge_de', 'ferkel');"
    assert postgres(reloaded, folder / "fuge_de.rules").strip() == "{schwein}"
    postgres((repository / "docs/search.md").read_text("utf-8").split("```sql\n")[1].split("```")[0])
    assert find("Kleid für") == [0, 1]
