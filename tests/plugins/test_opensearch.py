"""The plugin on a real OpenSearch, which is started once and restarted once."""

import json
import mmap
import zipfile

import pytest
from analyzers import Analyzers, highlighted, keys, match, own_analyzer
from searches import splitter

from fuge.search.java.bodies import WORDS
from jvm import Refused
from opensearch import Server

ASKED = {"type": "fuge", "lang": "de", "mode": "query"}


@pytest.fixture(scope="module")
def server(plugged):
    return plugged(Server, "opensearch")


class TestOpenSearch(Analyzers):
    pass


def test_offsets_are_those_before_a_filter_of_characters(server):
    body = own_analyzer({"type": "fuge", "lang": "de"}, char_filter=["html_strip"])
    index = server.create(body, ["<p>Gr&uuml;ne K&auml;sekuchen</p>"])
    assert highlighted(server, index, match("Kuchen")) == ["<p>Gr&uuml;ne K&auml;se<em>kuchen</em></p>"]


def test_a_pattern_is_spelt_as_the_terms_are(server):
    query = {"query": {"query_string": {"query": "text:/Müll.*/"}}}
    assert server.find(server.fill("fuge_de", ["Müllbeutel"]), [query]) == [[0]]


def test_a_keyword_is_spelt_as_a_term_but_not_cut(server):
    marker = {"type": "keyword_marker", "keywords": ["teekanne"], "ignore_case": True}
    assert keys(server, "Teekanne, Haustüren", marker, mode="query") == ["teekanne", "haus", "tuer"]


def test_an_updateable_filter_takes_part_in_searches_only(server):
    assert server.create(own_analyzer({**ASKED, "updateable": True}, role="search_analyzer"))
    with pytest.raises(Refused, match="not allowed to run in index time"):
        server.create(own_analyzer({**ASKED, "updateable": True}))


def test_an_unknown_setting_is_refused(server):
    with pytest.raises(Refused, match=r"^400: .*no setting .depth."):
        server.create(own_analyzer({**ASKED, "depth": "top"}))


def test_the_plugin_is_for_this_release_and_its_later_patches(server):
    version = server.request("GET", "/")["version"]["number"].removesuffix("-SNAPSHOT")
    (node,) = server.request("GET", "/_nodes/plugins")["nodes"].values()
    assert [plugin["opensearch_version"] for plugin in node["plugins"]] == [f"~{version}"]


def test_the_exported_rules_also_work_on_the_server(server, run_fuge):
    documents = ["Rote Sommerkleider", "Kleid für den Sommer", "Ein langer Sommer", "Das Schwein", "Häuserfassade"]
    run_fuge("export", "--to=opensearch", "--out", server.home / "config", input="\n".join(documents), check=True)
    index, query = ((server.home / f"config/fuge_de_{kind}.json").read_text() for kind in ("index", "query"))
    bodies = [json.loads(query.replace(WORDS, word)) for word in ("Kleid", "Sommerkleid", "Wein", "Haus")]
    answers = server.find(server.create(json.loads(index), documents), bodies)
    assert list(map(sorted, answers)) == [[0, 1], [0, 1], [], [4]]


def damage(jar, lang):
    """Changes one bit of a language's dictionary, in the file that the server has open."""
    with zipfile.ZipFile(jar) as archive:
        entry = archive.getinfo(f"fuge/data/{lang}/slots")
    with open(jar, "r+b") as file, mmap.mmap(file.fileno(), 0) as content:
        content[entry.header_offset + entry.compress_size // 2] ^= 1


def test_a_running_server_keeps_a_dictionary_that_is_overwritten_and_refuses_it_after_a_restart(server):
    """It comes last, since it leaves Finnish damaged."""
    assert server.search(splitter("fi"), ["vesipullo"], ["pullo"]) == [[0]]
    damage(server.home / "plugins/analysis-fuge/analysis-fuge.jar", "fi")
    assert server.search(splitter("fi"), ["maitopullo"], ["pullo"]) == [[0]]
    server.request("DELETE", "/texts*,shop*,phones*")
    body = own_analyzer({"type": "fuge", "lang": "de", "rules": ["Sommerkleid"]})
    body["settings"]["number_of_shards"] = 3
    index = server.create(body, ["Sommerkleid", "Winterkleid"])
    server.stop()
    server.start()
    server.request("PUT", f"{index}/_doc/2?refresh=true", {"text": "Abendkleider"})
    assert sorted(server.find(index, [match("Kleid")])[0]) == [1, 2]
    with pytest.raises(Refused, match="damaged"):
        server.search(splitter("fi"), ["vesipullo"], ["pullo"])
