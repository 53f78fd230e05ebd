"""The adapters in eval/peers, against the peers that are installed."""

from contextlib import closing
from importlib import import_module

import pytest

from fuge.evaluation.gold import GoldWord
from fuge.evaluation.results import GoldSet


@pytest.mark.parametrize(
    ("name", "lang", "expected"),
    [
        ("CharSplit", "de", ["Wasser+flasche", "Haus"]),
        ("Tantivy", "de", ["Wasser+flasche", "Wasser-+Flasche", "Haus"]),
        ("PrunedTantivy", "de", ["Kinder+garten", "Haus"]),
        ("HanTa", "de", ["Lösungs+mittel", "Abfüll+anlage", "Aufführung"]),
        ("Voikko", "fi", ["rauta+tie+asema", "linja-+auto", "talossa"]),
        ("Hunspell", "hu", ["kutya+házban", "vas+utat", "vas+út+állomás", "megnézte", "xqzz"]),
        ("Lucene", "de", ["Garten+straße", "Haus"]),
    ],
)
def test_a_peer_gives_boundaries_in_the_word_as_it_was_spelt(repository, monkeypatch, name, lang, expected):
    monkeypatch.syspath_prepend(repository / "eval")
    peers, systems = import_module("peers"), import_module("systems")
    try:
        peer = getattr(peers, name)(lang)
    except peers.Missing as remedy:
        pytest.skip(f"needs: {remedy}")
    gold = GoldSet("news", lang, [GoldWord(text.replace("+", ""), ()) for text in expected])
    with closing(peer):
        assert list(map(str, systems.peer_answers(gold, peer))) == expected
