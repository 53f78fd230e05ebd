"""The jar and the exported rules on a real SolrCloud."""

import re
from itertools import product

import pytest
from searches import BY_SYNONYM, PHONES, SYNONYMS, Searches

from fuge.search.lucene import MAX_CLOUD_FILE
from solr import Solr

PRODUCTS = [
    {"text": "Rotes Sommerkleid kaufen", "brand": "Adidas"},
    {"text": "Der Sommer ist heiß", "brand": "Puma"},
    {"text": "Kleid für den Sommer", "brand": "Puma"},
    {"text": "Coca-Cola Dose", "brand": "Coca-Cola"},
]


@pytest.fixture(scope="module")
def server(plugged):
    return plugged(Solr, "solr")


@pytest.fixture(scope="module")
def products(server):
    """A collection whose brands are in a field without fuge."""
    return server.create(server.schema("fuge_de") + '<field name="brand" type="fuge_de_typed"/>', PRODUCTS)


class TestSolr(Searches):
    pass


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("{!dismax qf=text mm=100%}Sommerkleid", [0, 2]),
        ("{!dismax qf=text mm=1}Sommerkleid", [0, 2]),
        ("{!dismax qf=text mm=100%}das Sommerkleid", [0, 2]),
        ("{!dismax qf='text brand' mm=100%}Adidas Sommerkleid", [0]),
        ("{!edismax qf=text}Sommerkleid", [0, 2]),
        ("{!edismax qf=text mm=2}rotes blaues Sommerkleid", [0]),
        ("{!edismax qf='text brand' q.op=AND sow=true}Adidas Kleid", [0]),
        ("{!edismax qf='text brand' q.op=AND sow=true}Adidas Sommerkleid", [0]),
        ("{!edismax qf='text brand' sow=true mm=100% mm.autoRelax=true}das Sommerkleid Adidas", [0]),
        ("text:Sommerkleid", [0, 2]),
        ("text:SOMMERKL*", [0]),
        ("text:/Heiß.*/", [1]),
        ("text_typed:Somerkleid~1", [0]),
        ('text_phrase:"rotes Sommerkleid kaufen"', [0]),
        ('text_phrase:"Kleid für den Sommer"', [2]),
        ('text_phrase:"kaufen Sommerkleid"', []),
        ('text_phrase:"coca cola"', [3]),
    ],
)
def test_each_parser_takes_a_compound_for_one_word(server, products, query, found):
    assert sorted(server.find(products, [{"params": {"q": query}}])[0]) == found


def test_a_part_is_highlighted_at_its_own_letters(server, products):
    answer = server.request(f"{products}/select", {"params": {"q": "text:Kleid", "hl": "true", "hl.fl": "text"}})
    assert answer["highlighting"]["0"]["text"] == ["Rotes Sommer<em>kleid</em> kaufen"]


def test_synonyms_work_in_both_directions_and_for_a_part(server):
    schema = re.sub('mode="(index|heads|words)"', r'\g<0> synonyms_path="synonyms.txt"', server.schema("fuge_de"))
    index = server.create(schema, [{"text": text} for text in PHONES], {"synonyms.txt": SYNONYMS.encode()})
    answers = server.find(index, server.bodies("fuge_de", "query", list(BY_SYNONYM)))
    assert list(map(sorted, answers)) == list(BY_SYNONYM.values())


def test_rules_come_from_a_file_of_the_configuration(server):
    schema = server.schema("fuge_de").replace(' mode="', ' rules_path="rules.txt" mode="')
    index = server.create(schema, [{"text": "Sommerkleider"}, {"text": "Abendkleid"}], {"rules.txt": b"Sommerkleid\n"})
    assert server.find(index, server.bodies("fuge_de", "query", ["Kleid", "Sommerkleid"])) == [[1], [0]]


def test_exported_rules_of_more_than_a_megabyte_are_loaded_from_several_files(server, run_fuge, tmp_path):
    parts = ["abend", "garten", "sommer", "winter", "wasser", "papier", "fenster", "kaffee", "schokoladen", "zimmer"]
    words = ["".join(modifiers) + "tisch" for modifiers in product(parts, repeat=4)]
    run_fuge("export", "--to=solr", "--out", tmp_path, input=" ".join([*words, "Apfelsaft Zitronensaft"]), check=True)
    files = {path.name: path.read_bytes() for path in tmp_path.glob("*.txt")}
    assert max(map(len, files.values())) <= MAX_CLOUD_FILE < sum(map(len, files.values()))
    schema = (tmp_path / "fuge_de.xml").read_text("utf-8") + '<field name="text" type="fuge_de"/>'
    index = server.create(schema, [{"text": "Apfelsaft"}, {"text": "Zitronensaft"}, {"text": "Ein Apfel"}], files)
    queries = [{"params": {"q": f"{{!dismax qf=text}}{word}"}} for word in ("Saft", "Apfelsaft")]
    assert list(map(sorted, server.find(index, queries))) == [[0, 1], [0]]
