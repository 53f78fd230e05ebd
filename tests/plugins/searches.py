"""What the exported searches do on each of the three servers."""

from functools import cache
from pathlib import Path

import pytest

from fuge import Splitter

splitter = cache(Splitter)


def cases(name):
    lines = (Path(__file__).parents[1] / "search" / name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines[1:]]


FOUND = cases("search-cases.tsv")
RANKED = [
    *cases("ranking-cases.tsv"),
    # The order holds however long the names are.
    ["de", "Saft", "Naturtrüber Saft aus der Region in der großen Flasche", "Apfelsaft"],
    ["de", "Saft", "Naturtrüber Apfelsaft aus der Region in der großen Flasche", "Saftpresse"],
    ["de", "Schokolade", "Zarte Nuss-Schokolade im Beutel", "Schokoladen-Pudding"],
    ["de", "Kaffeebohnen", "Eine große Dose mit Kaffeebohnenmuster", "Bohnen für Kaffee"],
]
LANGUAGES = list(dict.fromkeys(row[0] for row in FOUND + RANKED))
SHOP = [
    "Rote Sommerkleider",
    "Dunkle Schokolade",
    "Frühstücksflocken",
    "Coca-Cola Dose",
    "Die Ärztin arbeitet in der Geriatrie",
    "Ein langer Sommer",
]
SYNONYMS = "Handy, Mobiltelefon"
PHONES = ["Ein Handy", "Zwei Mobiltelefone", "Handyhülle", "Mobiltelefonhülle", "Ein Telefon", "Eine Hülle"]
BY_SYNONYM = {
    "Handy": [0, 1, 2, 3],
    "Mobiltelefon": [0, 1, 2, 3],
    "Handyhülle": [2, 3],
    "Mobiltelefonhüllen": [2, 3],
}


def python_finds(lang, query, document):
    asked = set(splitter(lang).query(query))
    return bool(asked) and asked <= {term.text for term in splitter(lang).terms(document)}


class Searches:
    """A subclass gives the fixture `server`."""

    @pytest.mark.parametrize("lang", LANGUAGES)
    def test_each_case_that_holds_in_python_holds_here_and_the_right_name_comes_first(self, server, lang):
        found = [row[1:] for row in FOUND if row[0] == lang and python_finds(*row[:3]) == (row[3] == "yes")]
        ranked = [row[1:] for row in RANKED if row[0] == lang]
        # Of two with the same score the earlier comes first, so the lower ones are listed before the higher.
        documents = list(dict.fromkeys([*(row[2] for row in ranked), *(row[1] for row in ranked + found)]))
        queries = [row[0] for row in found + ranked]
        answers = server.search(splitter(lang), documents, queries)
        hits = {query: [documents[n] for n in answer] for query, answer in zip(queries, answers, strict=True)}
        assert [row for row in found if (row[1] in hits[row[0]]) != (row[2] == "yes")] == []
        for query, higher, lower in ranked:
            pair = [name for name in hits[query] if name in (higher, lower)]
            assert pair == [higher, lower] or (pair == [higher] and not python_finds(lang, query, lower)), query

    @pytest.mark.parametrize(
        ("words", "first"),
        [
            ("schokola", "Dunkle Schokolade"),
            ("frühst", "Frühstücksflocken"),
            ("FRUEHST", "Frühstücksflocken"),
            ("flock", "Frühstücksflocken"),
            ("rote sommerkleide", "Rote Sommerkleider"),
            ("rotes sommerkl", "Rote Sommerkleider"),
            ("rotes Sommerkleid", "Rote Sommerkleider"),
            ("coca-col", "Coca-Cola Dose"),
        ],
    )
    def test_an_unfinished_word_is_completed(self, shop, words, first):
        assert shop("suggest", words)[:1] == [first]

    def test_a_question_needs_only_some_of_its_words(self, shop):
        assert shop("question", "Wo gibt es Kleider für den Sommer?")[0] == "Rote Sommerkleider"
        assert shop("question", "Geriater gesucht")[0] == "Die Ärztin arbeitet in der Geriatrie"
        assert shop("query", "Wo gibt es Kleider für den Sommer?") == []

    @pytest.mark.parametrize("kind", ["query", "question"])
    @pytest.mark.parametrize("words", ["?!", 'Tee" ) {!x} \\', "text:Tee"])
    def test_signs_in_the_words_find_nothing_and_are_no_error(self, shop, kind, words):
        assert shop(kind, words) == []
