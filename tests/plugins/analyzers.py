"""What the plugin does on OpenSearch and Elasticsearch alike."""

import os
import re
import shutil
import subprocess

import pytest
from searches import BY_SYNONYM, PHONES, SHOP, SYNONYMS, Searches, splitter

from jvm import Refused

RULES = "Sommerkleid\nWach+stube\n"
SENTENCES = [
    "Rote Sommerkleider aus Baumwolle hängen im Kleiderschrank.",
    "Oliven- und Mandelöl, Damenschuhe und -stiefel für Sachbearbeiter:innen in der Goethestr. 5",
    "Der Donaudampfschifffahrtsgesellschaftskapitän trinkt 2-3 Tassen KAESEKUCHEN-Tee, und noch einen Tee",
    "😀 ＵＳＢ-Kabel, 6x1,5l Crème fraîche, 20 m² Fuß\u00adboden und Garten-\nstühle",
    "?!",
]


def analyze(server, text, **how):
    """Each token with its offsets, counted in characters as Python does, and its position."""
    tokens = server.request("POST", "/_analyze", {"text": text, **how})["tokens"]

    def place(offset):
        return len(text.encode("utf-16-le")[: 2 * offset].decode("utf-16-le"))

    return [
        (each["token"], place(each["start_offset"]), place(each["end_offset"]), each["position"]) for each in tokens
    ]


def keys(server, text, *before, **settings):
    filters = [*before, {"type": "fuge", "lang": "de", **settings}]
    return [token[0] for token in analyze(server, text, tokenizer="fuge_de", filter=filters)]


def own_analyzer(*filters, role="analyzer", **more):
    """The body of an index whose documents go through these filters, or whose queries do."""
    named = {f"filter{n}": each for n, each in enumerate(filters)}
    analysis = {"filter": named, "analyzer": {"own": {"tokenizer": "fuge_de", "filter": list(named), **more}}}
    field = {"type": "text", "analyzer": "fuge_de_index", "search_analyzer": "fuge_de_query", role: "own"}
    return {"settings": {"analysis": analysis}, "mappings": {"properties": {"text": field}}}


def match(text, kind="match"):
    return {"query": {kind: {"text": {"query": text, "operator": "and"} if kind == "match" else text}}}


def highlighted(server, index, body, kind="unified"):
    body = {**body, "highlight": {"fields": {"text": {"type": kind, "number_of_fragments": 0}}}}
    return [hit["highlight"]["text"][0] for hit in server.request("POST", f"{index}/_search", body)["hits"]["hits"]]


class Analyzers(Searches):
    def test_the_requests_of_the_manual_get_the_answers_that_it_shows(self, server, repository, tmp_path):
        if not shutil.which("curl"):
            pytest.skip("needs: apt install curl")
        (tmp_path / "plugin").symlink_to(server.exported)
        page = (repository / "docs/plugin.md").read_text("utf-8")
        examples = re.findall(r"^```sh\n(curl [^`]*)```\n\n```json\n(.*)\n```", page, re.MULTILINE)
        assert len(examples) == page.count("```sh\ncurl") > 0
        for commands, shown in examples:
            script, environment = commands.replace("localhost:9200", server.address), {"PATH": os.environ["PATH"]}
            assert subprocess.check_output(script, shell=True, cwd=tmp_path, env=environment) == shown.encode()

    def test_synonyms_work_in_both_directions_and_for_a_part(self, server):
        (server.home / "config/synonyms.txt").write_text(SYNONYMS, "utf-8")
        for setting in ({"synonyms": [SYNONYMS]}, {"synonyms_path": "synonyms.txt"}):
            index = server.create(own_analyzer({"type": "fuge", "lang": "de", **setting}), PHONES)
            answers = server.find(index, server.bodies("fuge_de", "query", list(BY_SYNONYM)))
            assert list(map(sorted, answers)) == list(BY_SYNONYM.values())

    @pytest.mark.parametrize("text", SENTENCES)
    def test_the_analyzers_give_what_python_gives(self, server, text):
        german = splitter("de")
        terms = [(term.text, term.start, term.end, term.position) for term in german.terms(text)]
        assert analyze(server, text, analyzer="fuge_de_index") == terms
        assert [token[0] for token in analyze(server, text, analyzer="fuge_de_query")] == german.query(text)
        assert [token[0] for token in analyze(server, text, analyzer="fuge_de_keywords")] == german.keywords(text)

    def test_a_text_finds_itself_by_its_words_and_as_a_phrase(self, server):
        index = server.fill("fuge_de", SENTENCES)
        for kind in ("match", "match_phrase"):
            assert server.find(index, [match(text, kind) for text in SENTENCES]) == [[0], [1], [2], [3], []]

    def test_a_phrase_goes_across_a_compound_or_a_hyphen_but_not_into_the_next_value(self, server):
        index = server.fill("fuge_de", [SENTENCES[0], "Coca-Cola Dose", ["Grüne Mütze", "Blaue Jacken"]])
        phrases = {
            "Sommerkleid aus Baumwolle": [0],
            "rotes Kleid aus": [0],
            "Baumwolle aus Sommerkleid": [],
            "coca cola": [1],
            "Coca-Cola Dose": [1],
            "cola coca": [],
            "Blaue Jacke": [2],
            "Mütze Blaue": [],
        }
        assert server.find(index, [match(text, "match_phrase") for text in phrases]) == list(phrases.values())

    def test_fuzziness_finds_a_typo_also_in_a_compound(self, server):
        bodies = server.bodies("fuge_de", "query", ["Somerkleider", "Schokolafe", "Frühstükcsflocken"])
        for body in bodies:
            body["query"]["bool"]["must"]["multi_match"]["fuzziness"] = "AUTO"
        assert [found[:1] for found in server.find(server.fill("fuge_de", SHOP), bodies)] == [[0], [1], [2]]

    @pytest.mark.parametrize("kind", ["unified", "fvh"])
    def test_a_part_is_highlighted_at_its_own_letters(self, server, kind):
        body = server.index_body("fuge_de")
        if kind == "fvh":
            body["mappings"]["properties"]["text"]["term_vector"] = "with_positions_offsets"
        index = server.create(body, ["😀 Rote Sommerkleider", "Fußballschuhe"])
        dress, ball = server.bodies("fuge_de", "query", ["Kleid", "Ball"])
        assert highlighted(server, index, dress, kind) == ["😀 Rote Sommer<em>kleider</em>"]
        assert highlighted(server, index, ball, kind) == ["Fuß<em>ball</em>schuhe"]

    def test_a_query_of_30_long_compounds_stays_within_the_limit_on_clauses(self, server):
        fronts = "Donaudampfschifffahrts Rindfleischetikettierungs Kraftfahrzeughaftpflicht Ausbildungs Hochwasser"
        backs = "gesellschaftskapitän überwachungsaufgaben beitrag förderungsgesetz bauamtsleiter anlagenplanung"
        text = " ".join(front + back for front in fronts.split() for back in backs.split())
        queries = [server.bodies("fuge_de", kind, [text])[0] for kind in ("query", "question", "suggest")]
        queries += [match(text, "match_phrase"), {"query": {"query_string": {"query": f'text:({text}) "{text}"'}}}]
        assert server.find(server.fill("fuge_de", [text]), queries) == [[0]] * len(queries)

    def test_a_prefix_is_spelt_as_the_terms_are_and_a_pattern_keeps_its_signs(self, server):
        queries = [{"query": {"query_string": {"query": f"text:{text}"}}} for text in ("MÜLLB*", "/muell.*/")]
        assert server.find(server.fill("fuge_de", ["Müllbeutel"]), queries) == [[0], [0]]

    def test_rules_come_from_the_settings_or_from_a_file(self, server):
        (server.home / "config/rules.txt").write_text("\ufeff" + RULES, "utf-8")
        text = "Sommerkleider Polizeiwachstuben"
        expected = [term.text for term in splitter("de").with_rules(RULES.split()).terms(text)]
        assert keys(server, text, rules=RULES.split()) == keys(server, text, rules_path="rules.txt") == expected
        assert keys(server, text) == [term.text for term in splitter("de").terms(text)] != expected

    def test_stop_words_may_follow_the_filter(self, server):
        filters = [{"type": "fuge", "lang": "de"}, {"type": "stop", "stopwords": ["mit"]}]
        assert analyze(server, "Mit Frauen", tokenizer="fuge_de", filter=filters) == [("frau", 4, 10, 1)]

    @pytest.mark.parametrize(
        ("settings", "message"),
        [
            ({}, "fuge needs the setting lang; choose from de, "),
            ({"lang": "hu"}, "not exported with the language 'hu'"),
            ({"lang": "de", "mode": "both"}, "choose from index, query"),
            ({"lang": "de", "rules": ["Haus", "Haus+"]}, "rules, line 2: "),
            ({"lang": "de", "mode": "query", "synonyms": [SYNONYMS]}, "belong in the filter for documents"),
            ({"lang": "de", "rules_path": "missing.txt"}, "missing.txt: it is not in the server's folder config"),
            ({"lang": "de", "rules_path": "../NOTICE.txt"}, "must name a file in the server's folder config"),
            ({"lang": "de", "rules_path": "log4j2.properties"}, r"log4j2.properties, line \d+: it is no valid rule;"),
        ],
    )
    def test_a_wrong_setting_is_refused_with_its_cause(self, server, settings, message):
        with pytest.raises(Refused, match=message):
            server.create(own_analyzer({"type": "fuge", **settings}))
