"""Each row of the two files of cases, and further words of the same kinds, on each engine that takes our terms."""

from functools import cache
from pathlib import Path

import pytest

from fuge import Splitter

splitter = cache(Splitter)


def cases(name):
    return [line.split("\t") for line in Path(__file__).with_name(name).read_text("utf-8").splitlines()[1:]]


# The shipped weights cut these two documents wrongly, so their rows say nothing of an engine.
MISCUT = "Am Staubecken", "Verse roodbaarsfilet"
ROWS = [row for row in cases("search-cases.tsv") if row[2] not in MISCUT]
RANKED = [
    *cases("ranking-cases.tsv"),
    ["de", "Hundefutter", "Hundefutter", "Trockenhundefutter"],
    ["de", "Hundefutter", "Trockenhundefutter", "Hundefutternapf"],
    ["de", "Hundefutter", "Hundefutter im Sack", "Futter für Hunde"],
    ["de", "frische Milch", "Frische Vollmilch", "Frische Milch-Schnitte"],
]
SYNTAX = r"""Garten,zaun "Holz\tisch" O'Neill (a | !b) & c:* <-> -NOT NEAR(x) ^y m² ½"""
ROWS += [
    ["de", SYNTAX, SYNTAX, "yes"],
    ["de", "Sommer OR Schwein", "Sommer", "no"],
    ["de", "Sommer -Kleid", "Sommerkleid", "yes"],
    ["de", "?!", "Sommer?!", "no"],
    ["de", "Sommer-Kleid", "Sommerkleider", "yes"],
    ["de", "Eis", "Eisen", "no"],
    ["de", "Tasche", "Tusche", "no"],
    ["de", "Kleid", "Sommerkleid.Neu", "yes"],
    ["da", "efterår", "for- og efteraar", "yes"],
    ["da", "forår", "for- og efterår", "yes"],
    ["nb", "inngang", "inn- og utgang", "yes"],
    ["nl", "invoer", "in- en uitvoer", "yes"],
    ["sv", "ingång", "in- och utgångar", "yes"],
    ["fi", "syntymäpaikka", "syntymäaika ja -paikka", "yes"],
    ["fi", "EU", "EU:n", "yes"],
]


@pytest.fixture(scope="module", params=["PostgreSQL", "SQLite", "tantivy", "Meilisearch"])
def search(request, start, from_eval):
    return start(from_eval("fields").running(request.param))


@pytest.mark.parametrize("lang", dict.fromkeys(row[0] for row in ROWS))
def test_a_query_finds_its_document_or_must_not(search, lang):
    rows = [row[1:] for row in ROWS if row[0] == lang]
    answers = search(splitter(lang), [row[1] for row in rows], [row[0] for row in rows])
    assert [row for n, row in enumerate(rows) if (n in answers[n]) != (row[2] == "yes")] == []


@pytest.mark.parametrize("engine", ["PostgreSQL", "SQLite"])
def test_the_word_itself_ranks_above_a_head_and_that_above_a_modifier(engine, start, from_eval):
    search = start(from_eval("fields").running(engine))
    assert [row for row in RANKED if search(splitter(row[0]), [row[3], row[2]], [row[1]])[0][:1] != [1]] == []
