"""`fuge export` and the FTS5 tokenizer, each in its real engine."""

import json
import shutil
from pathlib import Path

import pytest

from fuge import Splitter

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
    "signs": "Sachbearbeiter:innen Winterjacke/Wollmütze Lederhose_rot Badetuch.Neu „Übungsbuch“",
    "inner": "Prüfsummenliste",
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
    **dict.fromkeys(["Bearbeiter", "Jacke", "Mütze", "Hose", "Tuch", "Buch", "Übung"], frozenset({"signs"})),
    "Prüfsumme": {"inner"},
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
def engines(from_eval):
    return from_eval("engines")


@pytest.fixture
def lucene(engines, from_eval):
    def search(*arguments):
        try:
            return engines.search_lucene(*arguments)
        except from_eval("peers").Missing as remedy:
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
        if own := analysis["char_filter"].get(name):
            return [own["type"].replace("_", "") + "Char", "pattern", own["pattern"], "replacement", own["replacement"]]
        if own := analysis["filter"].get(name):  # Elasticsearch reads the rules with the tokenizer before them
            tokenizer = "org.apache.lucene.analysis.standard.StandardTokenizerFactory"
            return [own["type"].replace("_", ""), "synonyms", own["synonyms_path"], "tokenizerFactory", tokenizer]
        return [name.replace("_", "")]

    analyzers = [analysis["analyzer"][field[key]] for key in ("analyzer", "search_analyzer")]
    chains = [analyzer["char_filter"] + analyzer["filter"] for analyzer in analyzers]
    indexing, querying = ([*map(in_lucene, chain), ["germanLightStem"]] for chain in chains)
    *answers, unseen_form = lucene(folder, indexing, querying, TEXTS, [*QUERIES, "Kleidern"])
    assert named(answers) == FINDS
    assert set(unseen_form) == {0, 1}
    match = json.loads((folder / "fuge_de_query.json").read_text())["query"]["match"]["text"]
    assert match["auto_generate_synonyms_phrase_query"] is False


def test_tantivy_finds_parts(export, engines):
    # Its tokenizer takes the ² for a letter of the word.
    assert named(engines.search_tantivy(export("tantivy"), TEXTS, QUERIES)) == {**FINDS, "Fenster": set()}


def test_sqlite_finds_parts_and_ranks_the_compound_first(from_eval):
    *answers, ranked = from_eval("fields").search_sqlite(Splitter("de"), TEXTS, [*QUERIES, "Sommerkleid"])
    assert (named(answers), ranked) == (FINDS, [0, 1])


@pytest.mark.parametrize("locale", ["C.UTF-8", "C"])
def test_postgres_finds_parts_and_takes_the_manuals_stop_words(export, postgres, connect, repository, locale):
    folder, sql = export("postgres"), connect(locale, superuser=True).execute
    rules = Path(shutil.copy(folder / "fuge_de.rules", postgres.tsearch_data))
    rules.chmod(0o644)
    sql((folder / "fuge_de.sql").read_text("utf-8"))
    sql("CREATE TABLE texts AS SELECT * FROM unnest(%s::text[]) WITH ORDINALITY AS own (body, n)", [TEXTS])

    def find(query):
        condition = "to_tsvector('fuge_de', fuge_de_text(body)) @@ plainto_tsquery('fuge_de', fuge_de_text(%s))"
        return [n for (n,) in sql(f"SELECT n - 1 FROM texts WHERE {condition}", [query])]

    assert named(map(find, QUERIES)) == FINDS
    assert find("Kleid für") == [1]
    rules.write_text("ferkel schwein\n" + rules.read_text("utf-8"), "utf-8")
    sql("ALTER TEXT SEARCH DICTIONARY fuge_de (KEEPORIG = false)")
    assert sql("SELECT ts_lexize('fuge_de', 'ferkel')").fetchone() == (["schwein"],)
    sql((repository / "docs/exports.md").read_text("utf-8").split("```sql\n")[1].split("```")[0])
    assert find("Kleid für") == [0, 1]
