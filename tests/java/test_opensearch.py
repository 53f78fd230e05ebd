"""The plugin on a real server, which is started once and restarted once.

FUGE_TEST_OPENSEARCH names another version of it, such as 2.19.
"""

import json
import mmap
import os
import re
import runpy
import shutil
import subprocess
import zipfile
from functools import cache

import pytest

from fuge import Splitter

splitter = cache(Splitter)

LANGUAGES = "de", "sv", "nl", "da", "nb", "fi"
RULES = "Sommerkleid\nWach+stube\n"
SENTENCES = [
    "Rote Sommerkleider aus Baumwolle hängen im Kleiderschrank.",
    "Oliven- und Mandelöl, Damenschuhe und -stiefel für Sachbearbeiter:innen in der Goethestr. 5",
    "Der Donaudampfschifffahrtsgesellschaftskapitän trinkt 2-3 Tassen KAESEKUCHEN-Tee, und noch einen Tee",
]


@pytest.fixture(scope="module")
def opensearch(load):
    return load("opensearch")


@pytest.fixture(scope="module")
def server(opensearch, load, run_fuge):
    """As the manual says: export, install, start."""
    version = os.environ.get("FUGE_TEST_OPENSEARCH", "3.5")
    try:
        opensearch.installed(version)
    except load("peers").Missing as remedy:
        pytest.skip(f"needs: {remedy}")
    with opensearch.copied(version) as server:
        places = "--home", server.home, "--out", server.exported
        done = run_fuge("export", "--to=opensearch-plugin", "--lang", ",".join(LANGUAGES), *places)
        assert (done.returncode, done.stdout) == (0, ""), done.stderr
        (server.home / "config/rules.txt").write_text("\ufeff" + RULES, "utf-8")
        server.install()
        server.start()
        yield server


@pytest.fixture(scope="module")
def german(server):
    return json.loads((server.exported / "fuge_de_index.json").read_text())


@pytest.fixture(scope="module")
def texts(parity):
    return SENTENCES + parity.random_texts(" ".join(SENTENCES).split(), 300, seed=2)


def analyze(server, text, **how):
    tokens = server.request("POST", "/_analyze", {"text": text, **how})["tokens"]
    return [f"{each['token']} {each['start_offset']} {each['end_offset']} {each['position']}" for each in tokens]


def keys(server, text, *before, **settings):
    filters = [*before, {"type": "fuge", "lang": "de", **settings}]
    return [term.split()[0] for term in analyze(server, text, tokenizer="fuge_de", filter=filters)]


def own_analyzer(*filters, **more):
    """The body of an index whose documents go through these filters, and whose queries through the ready analyzer."""
    named = {f"filter{n}": each for n, each in enumerate(filters)}
    analysis = {"filter": named, "analyzer": {"own": {"tokenizer": "fuge_de", "filter": list(named), **more}}}
    field = {"type": "text", "analyzer": "own", "search_analyzer": "fuge_de_query"}
    return {"settings": {"analysis": analysis}, "mappings": {"properties": {"text": field}}}


def match(text, kind="match"):
    return {"query": {kind: {"text": {"query": text, "operator": "and"} if kind == "match" else text}}}


def highlighted(server, index, text, kind="unified"):
    body = {**match(text), "highlight": {"fields": {"text": {"type": kind, "number_of_fragments": 0}}}}
    return [hit["highlight"]["text"][0] for hit in server.request("POST", f"{index}/_search", body)["hits"]["hits"]]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_each_case_holds_with_the_exported_bodies(server, repository, lang):
    cases = runpy.run_path(str(repository / "tests/search/test_cases.py"))
    rows = [row[1:] for row in cases["ROWS"] if row[0] == lang]
    answers = server.search(splitter(lang), [row[1] for row in rows], [row[0] for row in rows])
    assert rows
    assert [row for n, row in enumerate(rows) if (n in answers[n]) != (row[2] == "yes")] == []


def test_the_requests_of_the_manual_get_the_answers_that_it_shows(server, repository, tmp_path):
    if not shutil.which("curl"):
        pytest.skip("needs: apt install curl")
    (tmp_path / "plugin").symlink_to(server.exported)
    page = (repository / "docs/plugin.md").read_text("utf-8")
    examples = re.findall(r"^```sh\n(curl [^`]*)```\n\n```json\n(.*)\n```", page, re.MULTILINE)
    assert len(examples) == page.count("```sh\ncurl") > 0
    for commands, shown in examples:
        script = commands.replace("localhost:9200", server.address)
        assert (
            subprocess.check_output(script, shell=True, cwd=tmp_path, env={"PATH": os.environ["PATH"]})
            == shown.encode()
        )


def test_the_analyzers_give_pythons_terms_and_queries(server, parity, texts):
    for text in texts:
        assert analyze(server, text, analyzer="fuge_de_index") == parity.answer(splitter("de"), "terms", text)
        assert [term.split()[0] for term in analyze(server, text, analyzer="fuge_de_query")] == splitter("de").query(
            text
        )


def test_every_text_finds_itself_by_its_words_and_as_a_phrase(server, german, texts):
    index, with_words = server.create(german, texts), [n for n, text in enumerate(texts) if splitter("de").query(text)]
    for kind in ("match", "match_phrase"):
        answers = server.find(index, [match(text, kind) for text in texts])
        assert [texts[n] for n in with_words if n not in answers[n]] == []
    phrases = ["Sommerkleid aus Baumwolle", "rotes Kleid aus", "Baumwolle aus Sommerkleid"]
    assert server.find(server.create(german, SENTENCES), [match(text, "match_phrase") for text in phrases]) == [
        [0],
        [0],
        [],
    ]


@pytest.mark.parametrize("kind", ["unified", "fvh"])
def test_a_part_is_highlighted_at_its_own_letters(server, german, kind):
    field = {
        **german["mappings"]["properties"]["text"],
        **({"term_vector": "with_positions_offsets"} if kind == "fvh" else {}),
    }
    index = server.create({"mappings": {"properties": {"text": field}}}, ["😀 Rote Sommerkleider", "Fußballschuhe"])
    assert highlighted(server, index, "Kleid", kind) == ["😀 Rote Sommer<em>kleider</em>"]
    assert highlighted(server, index, "Ball", kind) == ["Fuß<em>ball</em>schuhe"]


def test_offsets_are_those_before_a_filter_of_characters(server):
    body = own_analyzer({"type": "fuge", "lang": "de"}, char_filter=["html_strip"])
    index = server.create(body, ["<p>Gr&uuml;ne K&auml;sekuchen</p>"])
    assert highlighted(server, index, "Kuchen") == ["<p>Gr&uuml;ne K&auml;se<em>kuchen</em></p>"]


def test_a_query_of_30_long_compounds_stays_within_the_limit_on_clauses(server, german):
    fronts = (
        "Donaudampfschifffahrts Rindfleischetikettierungs Kraftfahrzeughaftpflicht Bundesausbildungs Hochwasserschutz"
    )
    backs = (
        "gesellschaftskapitän überwachungsaufgaben versicherungsbeitrag förderungsgesetz bauamtsleiter anlagenplanung"
    )
    text = " ".join(front + back for front in fronts.split() for back in backs.split())
    queries = [
        match(text),
        match(text, "match_phrase"),
        {"query": {"query_string": {"query": f'text:({text}) "{text}"'}}},
    ]
    assert server.find(server.create(german, [text]), queries) == [[0], [0], [0]]


def test_a_prefix_is_spelt_as_the_terms_are(server, german):
    assert server.find(
        server.create(german, ["Müllbeutel"]), [{"query": {"query_string": {"query": "text:MÜLLB*"}}}]
    ) == [[0]]


def test_rules_come_from_the_settings_or_from_a_file(server):
    text = "Sommerkleider Polizeiwachstuben"
    expected = [term.text for term in splitter("de").with_rules(RULES.split()).terms(text)]
    assert keys(server, text, rules=RULES.split()) == keys(server, text, rules_path="rules.txt") == expected
    assert keys(server, text) == [term.text for term in splitter("de").terms(text)] != expected


def test_a_keyword_stays_as_it_is(server):
    marker = {"type": "keyword_marker", "keywords": ["Sommerkleider"]}
    assert keys(server, "Sommerkleider, Haustüren", marker) == ["Sommerkleider", "haustuer", "haus", "tuer"]


def test_synonyms_may_follow_the_filter(server):
    body = own_analyzer(
        {"type": "fuge", "lang": "de"}, {"type": "synonym", "synonyms": ["Handy, Mobiltelefone => Handy"]}
    )
    assert server.find(server.create(body, ["Ein Mobiltelefon", "Ein Telefon"]), [match("Handys")]) == [[0]]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({}, "fuge needs the setting lang; choose from de, sv"),
        ({"lang": "hu"}, "not exported with the language 'hu'"),
        ({"lang": "de", "mode": "both"}, "choose from index, query, phrase"),
        ({"lang": "de", "depth": "top"}, "no setting .depth."),
        ({"lang": "de", "rules": ["Haus", "Haus+"]}, "rules, line 2: a part is empty"),
        ({"lang": "de", "rules_path": "missing.txt"}, "missing.txt: it is not in the server's folder config"),
        ({"lang": "de", "rules_path": "../README.md"}, "must name a file in the server's folder config"),
        ({"lang": "de", "rules_path": "log4j2.properties"}, r"log4j2.properties, line \d+: it is no valid rule;"),
    ],
)
def test_a_wrong_setting_is_refused_with_its_cause(server, opensearch, settings, message):
    with pytest.raises(opensearch.Refused, match=f"^400: .*{message}"):
        server.create(own_analyzer({"type": "fuge", **settings}))


def test_the_export_of_synonyms_also_works_on_the_server(server, run_fuge):
    documents = ["Rote Sommerkleider", "Kleid für den Sommer", "Ein langer Sommer", "Das Schwein", "Häuserfassade"]
    run_fuge("export", "--to=opensearch", "--out", server.home / "config", input="\n".join(documents), check=True)
    answers = server.search_with(server.home / "config", "fuge_de", documents, ["Kleid", "Sommerkleid", "Wein", "Haus"])
    assert list(map(sorted, answers)) == [[0, 1], [0, 1], [], [4]]


def test_a_phrase_stays_within_one_value_of_a_field(server, german):
    index = server.create(german, [["Rote Sommerkleider", "Blaue Jacken"]])
    assert server.find(index, [match(text, "match_phrase") for text in ("Blaue Jacke", "Kleid Blaue")]) == [[0], []]


def test_stop_words_may_follow_the_filter(server):
    filters = [{"type": "fuge", "lang": "de"}, {"type": "stop", "stopwords": ["fuer"]}]
    assert analyze(server, "Für Frauen", tokenizer="fuge_de", filter=filters) == ["frau 4 10 1"]


def damage(jar, name):
    """Changes one bit of an index, and returns where in the jar that index lies."""
    with zipfile.ZipFile(jar) as archive:
        entry = archive.getinfo(f"fuge/data/{name}.index")
    with open(jar, "r+b") as file, mmap.mmap(file.fileno(), 0) as content:
        content[entry.header_offset + entry.file_size // 2] ^= 1
    return entry.header_offset


def test_after_a_restart_shards_share_one_mapping_and_a_damaged_language_stops_no_other(server, opensearch):
    """It comes last, since it leaves Finnish damaged."""
    body = own_analyzer({"type": "fuge", "lang": "de", "rules_path": "rules.txt"})
    body["settings"]["number_of_shards"] = 3
    server.request("DELETE", "/texts*,shop*,corrected*")
    index = server.create(body, ["Sommerkleid", "Winterkleid"])
    server.stop()
    damaged = damage(server.home / "plugins/analysis-fuge/analysis-fuge.jar", "fi.corpus")
    server.start()
    server.request("PUT", f"{index}/_doc/2?refresh=true", {"text": "Abendkleider"})
    assert sorted(server.find(index, [match("Kleid")])[0]) == [1, 2]
    with open(f"/proc/{server.process.pid}/maps") as maps:
        starts = [int(line.split()[2], 16) for line in maps if "analysis-fuge.jar" in line]
    starts = [start for start in starts if abs(start - damaged) > mmap.PAGESIZE]
    assert len(starts) == len(set(starts)) >= 2 * (len(LANGUAGES) - 1)
    message = "fuge's index fi.corpus is damaged; export and install it again"
    with pytest.raises(opensearch.Refused, match=message):
        server.search(splitter("fi"), ["vesipullo"], ["pullo"])
    with pytest.raises(opensearch.Refused, match=f"^400: .*{message}"):
        server.create(own_analyzer({"type": "fuge", "lang": "fi"}))
