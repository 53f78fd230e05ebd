"""The plugin's exported searches beside the stock analyzer `german`, on a real OpenSearch.

Usage:
  stock.py shop [--errors] CATALOGUE
  stock.py questions DOCUMENTS...

A CATALOGUE has a German product's name in each line. Queries are made from the names, and count as found if their own
name is among the hits. Each of DOCUMENTS is named NAME.docs.txt.xz, and has a German document in each line. Beside it
lies NAME.queries.tsv, where a row is a query, a tab and the line numbers of its relevant documents.

Options:
  --errors   List what fuge missed.
  -h --help  Show this text.
"""

from __future__ import annotations

import random
import re
import string
import sys
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean
from typing import Any

import opensearch
from fuge import FugeError, Splitter
from fuge.cli.scripts import run_script
from fuge.files.reading import read_lines
from jvm import Body
from peers import Missing
from ranking import FIRST, ndcg, read_set
from tables import markdown

NAME = "fuge_de"
STOCK = {"mappings": {"properties": {"text": {"type": "text", "analyzer": "german"}}}}
STOCK_FILTERS = {"type": "lowercase"}, {"type": "german_normalization"}, {"type": "stemmer", "language": "light_german"}
# Queries of each kind.
SAMPLE = 500
WORD = re.compile(r"[^\W\d_]{5,}")
# Each staple's forms, so that fuge has no say in what counts as the thing itself.
STAPLES = {
    "Milch": "milch(e|en)?",
    "Butter": "butter[n]?",
    "Käse": "käse[n]?",
    "Brot": "brot(e|en)?",
    "Reis": "(?<![kp])reis(e)?",
    "Zucker": "zucker[n]?",
    "Mehl": "mehl(e|en)?",
    "Salz": "salz(e|en)?",
    "Kaffee": "kaffee[s]?",
    "Tee": "tee[s]?",
    "Wein": "(?<!sch)wein(e|en)?",
    "Wasser": "w[aä]sser",
    "Öl": "öl(e|en)?",
    "Sahne": "sahne[n]?",
    "Joghurt": "joghurt[se]?",
    "Honig": "honig(e|en)?",
    "Schokolade": "schokolade[n]?",
    "Kartoffeln": "kartoffel[n]?",
    "Tomaten": "tomate[n]?",
    "Äpfel": "[aä]pfel[n]?",
}
# Where a name goes on to say what the thing is made of, or comes with.
ADDITION = re.compile(r" (?:mit|ohne|aus|von|vom|für|in|im|auf|und|zum|zur) |[,(]")
# The words of a pair inflect alike, so one may stand for the other inside a compound.
SYNONYMS = [
    ("möhre", "karotte"),
    ("orange", "apfelsine"),
    ("aprikose", "marille"),
    ("heidelbeere", "blaubeere"),
    ("quark", "topfen"),
    ("metzger", "fleischer"),
]

Maker = Callable[[str, random.Random], Iterator[str]]


def is_itself(name: str, forms: str) -> bool:
    """Whether the last noun before any addition ends in the staple: Frische Vollmilch mit Kakao, but not Milchreis."""
    words = ADDITION.split(name)[0].split()
    nouns = [word for word in words if word[0].isupper()] or words
    return bool(nouns and re.search(f"(?:{forms})$", nouns[-1].lower()))


def own_words(name: str, _: random.Random) -> Iterator[str]:
    return iter(WORD.findall(name.lower()))


def without_dots(name: str, chance: random.Random) -> Iterator[str]:
    for word in own_words(name, chance):
        if (bare := "".join(filter(str.isalpha, unicodedata.normalize("NFD", word)))) != word:
            yield bare


def across_hyphen(name: str, _: random.Random) -> Iterator[str]:
    return (f"{left} {right}" for left, right in re.findall(r"([^\W\d_]+)-([^\W\d_]+)", name.lower()))


def unfinished(name: str, chance: random.Random) -> Iterator[str]:
    """The name from its start, to a place after the third letter of one of its words."""
    return (name[: chance.randrange(word.start() + 3, word.end())].lower() for word in WORD.finditer(name))


def with_typo(name: str, chance: random.Random) -> Iterator[str]:
    """After the first letter, one is left out, added, changed, or swapped with the next."""
    for word in own_words(name, chance):
        at, letter = chance.randrange(1, len(word) - 1), chance.choice(string.ascii_lowercase)
        ends = word[at + 1 :], letter + word[at:], letter + word[at + 1 :], word[at + 1] + word[at] + word[at + 2 :]
        yield word[:at] + chance.choice(ends)


def with_synonym(name: str, chance: random.Random) -> Iterator[str]:
    for word in own_words(name, chance):
        for one, other in (*SYNONYMS, *map(reversed, SYNONYMS)):
            if one in word:
                yield word.replace(one, other)


def sample(names: list[str], make: Maker) -> list[tuple[int, str]]:
    """Queries, each with the number of the name that it must find."""
    chance = random.Random(0)
    queries = [(number, query) for number, name in enumerate(names) for query in make(name, chance)]
    return chance.sample(queries, min(SAMPLE, len(queries)))


def plain(kind: str, text: str, **more: str) -> Body:
    settings = {} if kind == "match_phrase" else {"operator": "and", **more}
    return {"query": {kind: {"text": {"query": text, **settings}}}}


def with_filters(tokenizer: str, *filters: Body, **field: str) -> Body:
    """An index whose field may name the analyzer `own`, which is made of these."""
    named = {f"filter{number}": each for number, each in enumerate(filters)}
    analysis = {"filter": named, "analyzer": {"own": {"tokenizer": tokenizer, "filter": list(named)}}}
    return {"settings": {"analysis": analysis}, "mappings": {"properties": {"text": {"type": "text", **field}}}}


def with_synonyms() -> tuple[Body, Body]:
    """The stock analyzer with the server's filter of synonyms after its stemmer, and fuge as its manual says."""
    lines = list(map(", ".join, SYNONYMS))
    theirs, ours = {"type": "synonym_graph", "synonyms": lines}, {"type": "fuge", "lang": "de", "synonyms": lines}
    return (
        with_filters("standard", *STOCK_FILTERS, theirs, analyzer="german", search_analyzer="own"),
        with_filters(NAME, ours, analyzer="own", search_analyzer=f"{NAME}_query"),
    )


def measure_shop(server: opensearch.Server, names: list[str], lists_errors: bool) -> None:
    def exported(text: str, kind: str = "query") -> Body:
        return server.bodies(NAME, kind, [text])[0]

    def fuzzy(text: str) -> Body:
        body = exported(text)
        body["query"]["bool"]["must"]["multi_match"]["fuzziness"] = "AUTO"
        return body

    def match(text: str) -> Body:
        return plain("match", text)

    def phrase(text: str) -> Body:
        return plain("match_phrase", text)

    usual = server.create(STOCK, names), server.fill(NAME, names)
    synonymous = [server.create(body, names) for body in with_synonyms()]
    kinds = {
        "a word as it is written": (own_words, usual, match, exported),
        "without dots or accents": (without_dots, usual, match, exported),
        "a phrase across a hyphen": (across_hyphen, usual, phrase, phrase),
        "unfinished": (unfinished, usual, lambda q: plain("match_bool_prefix", q), lambda q: exported(q, "suggest")),
        "one typo": (with_typo, usual, lambda q: plain("match", q, fuzziness="AUTO"), fuzzy),
        "a synonym, also as a part": (with_synonym, synonymous, match, exported),
    }
    rows, errors = [], []
    for kind, (make, indexes, *bodies) in kinds.items():
        queries = sample(names, make)
        shares = []
        for index, body in zip(indexes, bodies, strict=True):
            answers = server.find(index, [{**body(q), "post_filter": {"ids": {"values": [n]}}} for n, q in queries], 1)
            shares.append(f"{mean(map(bool, answers)):.3f}" if answers else "")
        rows.append([kind, len(queries), *shares])
        errors += [(kind, query, names[n]) for (n, query), found in zip(queries, answers, strict=True) if not found]
    shares = []
    for index, body in zip((*usual, usual[1]), (match, exported, match), strict=True):
        answers = zip(STAPLES.items(), server.find(index, list(map(body, STAPLES)), FIRST), strict=True)
        hits = [(staple, names[n], is_itself(names[n], forms)) for (staple, forms), found in answers for n in found]
        shares.append(f"{sum(hit[2] for hit in hits) / (FIRST * len(STAPLES)):.3f}")
        if body is exported:
            errors += [("staple", staple, name) for staple, name, is_right in hits if not is_right]
    rows.append(["a staple's first ten hits", len(STAPLES), *shares[:2]])
    rows.append(["the same, by the field text alone", len(STAPLES), shares[0], shares[2]])
    print(markdown(["Query", "Queries", "german", "fuge"], rows, labels=1), end="")
    for error in errors if lists_errors else ():
        print(*error, sep="\t")


def measure_questions(server: opensearch.Server, paths: list[Path]) -> None:
    rows = []
    for name, documents, judged in map(read_set, paths):
        queries, relevant = list(judged), judged.values()
        searches = {
            server.create(STOCK, documents): [plain("match", query, operator="or") for query in queries],
            server.fill(NAME, documents): server.bodies(NAME, "question", queries),
        }
        scores = [mean(map(ndcg, server.find(index, bodies, FIRST), relevant)) for index, bodies in searches.items()]
        rows.append([name, len(queries), *(f"{score:.3f}" for score in scores)])
    print(markdown(["nDCG@10", "Queries", "german", "fuge"], rows, labels=1), end="")


def main(arguments: dict[str, Any]) -> None:
    try:
        with opensearch.running([Splitter("de")]) as server:
            if arguments["shop"]:
                measure_shop(server, list(read_lines(Path(arguments["CATALOGUE"]))), arguments["--errors"])
            else:
                measure_questions(server, list(map(Path, arguments["DOCUMENTS"])))
    except Missing as remedy:
        raise FugeError(f"this needs: {remedy}") from None


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
