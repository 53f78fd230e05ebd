"""Precision and recall of search in real engines: without splitting, with their splitters, and with ours.

Usage:
  search.py [options] --text=DIR... GOLD...

A GOLD is a German gold file. Only its set-aside quarter is used. Each lemma in a third column is a query, to
which the words with that lemma are relevant. Plain words are there to be found by mistake.

Options:
  --text=DIR    A folder of text files. Each gold word is indexed in a sentence from them, or else on its own.
  --model=FILE  Weights that were fitted without the set-aside quarter. The shipped ones have seen it.
  --errors      List the wrong and missed hits of our terms in SQLite.
  -h --help     Show this text.
"""

from __future__ import annotations

import logging
import re
import sys
import tempfile
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import fields
import opensearch
from engines import search_lucene, search_tantivy, solr_filters
from fuge import FugeError, Splitter
from fuge.cli.scripts import run_script
from fuge.evaluation.gold import read_gold
from fuge.evaluation.quarters import is_set_aside
from fuge.files.reading import read_lines
from fuge.files.writing import write_files
from fuge.search.export import Export, vocabulary
from fuge.search.lucene import for_solr
from fuge.search.tantivy import for_tantivy
from fuge.text.tokens import words_of
from peers import Missing
from peers.wordlist import MIN_LETTERS, common_words, pruned_words
from tables import markdown

LANG = "de"
SENTENCE_WORDS = range(5, 31)
# A plain word that is a query and at most this many more letters may be a form of it. The gold does not say.
MAX_ENDING = 3
LOWER = [["lowercase"]]
STEM = [["germanNormalization"], ["germanLightStem"]]
# The fewest letters of a word in the dictionary, and whether only the longest subword counts.
DECOMPOUNDERS = (MIN_LETTERS, "false"), (MIN_LETTERS, "true"), (3, "true")
OURS = "SQLite", "fuge terms"

Search = Callable[[Sequence[str], Sequence[str]], list[list[int]]]
Pair = tuple[str, str]  # a query and a gold word

log = logging.getLogger("fuge")


class Collection(NamedTuple):
    lemmas: dict[str, set[str]]  # by gold word, in lower case; a plain word has none
    sentences: dict[str, str]  # by gold word


def read_lemmas(paths: Sequence[str]) -> dict[str, set[str]]:
    """Compounds without lemmas are left out, and so is a word that may or may not be split."""
    rows = [row for path in paths for row in read_gold(path)]
    split = {row.word.lower() for row in rows if row.accepted != {()}}
    lemmas: dict[str, set[str]] = {row.word.lower(): set() for row in rows if row.word.lower() not in split}
    for cells in (line.split("\t") for path in paths for line in read_lines(path)):
        if len(cells) > 2 and cells[0].lower() in split and cells[2].strip():
            lemmas.setdefault(cells[0].lower(), set()).update(cells[2].lower().split())
    return {
        word: parts for word, parts in lemmas.items() if is_set_aside(word) and all(map(str.isalpha, [word, *parts]))
    }


def find_sentences(words: set[str], folders: Sequence[str]) -> dict[str, str]:
    """The first sentence of each word that has one."""
    found: dict[str, str] = {}
    for path in sorted(path for folder in folders for path in Path(folder).glob("*.txt*")):
        for line in read_lines(path):
            for sentence in () if words.isdisjoint(words_of(line.lower())) else re.split(r"(?<=[.!?]) ", line):
                if len(own := words_of(sentence.lower())) in SENTENCE_WORDS:
                    found |= dict.fromkeys(words.intersection(own), sentence)
                    words = words.difference(own)
    return found


def systems(model: str | None, texts: list[str], folder: Path) -> Iterator[tuple[tuple[str, str], Search]]:
    """An export sees the documents, as it would a user's, and never the queries. The terms see neither beforehand.

    Most gold lemmas stop at the top boundary, so a right inner part counts as wrong. `--depth top` splits as they do.
    """
    splitter, top = Splitter(LANG, model=model), Splitter(LANG, model=model, depth="top")

    def saved(name: str, export: Export) -> Path:
        files = {export.file: "\n".join(export.rules), **export.configuration}
        write_files({folder / name / file: text.encode() for file, text in files.items()})
        return folder / name

    words = vocabulary(texts)
    solr = saved("solr", for_solr(splitter, words))
    yield ("Lucene", "no splitting, stemmer"), partial(search_lucene, solr, LOWER + STEM, LOWER + STEM)
    for letters, longest in DECOMPOUNDERS:
        write_files({solr / f"{letters}.txt": "\n".join(common_words(LANG, letters)).encode()})
        # Only in the index: in a query, any one of its subwords would make a hit.
        own = ["dictionaryCompoundWord", "dictionary", f"{letters}.txt", "onlyLongestMatch", longest]
        name = decompounder_name(letters, longest)
        yield ("Lucene", name), partial(search_lucene, solr, [*LOWER, own, *STEM], LOWER + STEM)
    indexing, querying = solr_filters(solr / f"fuge_{LANG}.xml")
    yield ("Lucene", "fuge export"), partial(search_lucene, solr, indexing, querying)
    yield ("Lucene", "fuge export, stemmer"), partial(search_lucene, solr, indexing + STEM, querying + STEM)
    shallow = saved("top", for_solr(top, words))
    yield ("Lucene", "fuge export --depth top"), partial(search_lucene, shallow, indexing, querying)

    export = for_tantivy(splitter, words)
    lists = {
        "no splitting": ["-"],  # a part that no token holds
        "its splitter, common words": common_words(LANG),
        "its splitter, pruned words": pruned_words(LANG),
        "fuge export": export.rules,
        "fuge export --depth top": for_tantivy(top, words).rules,
    }
    for name, parts in lists.items():
        yield ("tantivy", f"{name}, stemmer"), partial(search_tantivy, saved(name, export._replace(rules=parts)))

    with opensearch.running([splitter]) as server:
        for letters, longest in DECOMPOUNDERS:
            yield (
                ("OpenSearch", decompounder_name(letters, longest)),
                partial(search_decompounded, server, letters, longest),
            )
        yield ("OpenSearch", "fuge plugin"), partial(server.search, splitter)

    for engine in fields.ENGINES:
        if engine != "OpenSearch":
            with fields.running(engine) as search:
                yield (engine, "fuge terms"), partial(search, splitter)


def decompounder_name(letters: int, longest: str) -> str:
    return f"its decompounder, {'longest' if longest == 'true' else 'all'} subwords of {letters}+ letters, stemmer"


def search_decompounded(
    server: opensearch.Server, letters: int, longest: str, documents: Sequence[str], queries: Sequence[str]
) -> list[list[int]]:
    """The same filters as in Lucene, by the server's names."""
    write_files({server.home / "config/words.txt": "\n".join(common_words(LANG, letters)).encode()})
    filters = {
        "parts": {"type": "dictionary_decompounder", "word_list_path": "words.txt", "only_longest_match": longest},
        "stem": {"type": "stemmer", "language": "light_german"},
    }
    analyzers = {
        name: {"tokenizer": "standard", "filter": ["lowercase", *own, "german_normalization", "stem"]}
        for name, own in {"default": ["parts"], "default_search": []}.items()
    }
    index = server.create({"settings": {"analysis": {"filter": filters, "analyzer": analyzers}}}, documents)
    return server.find(index, [{"query": {"match": {"text": {"query": text, "operator": "and"}}}} for text in queries])


def hits(search: Search, collection: Collection, queries: list[str]) -> tuple[set[Pair], set[Pair]]:
    """What is found in the sentences, and what is found in them when the gold word is taken out."""
    words = list(collection.sentences)
    rests = [" ".join(own for own in words_of(collection.sentences[word]) if own.lower() != word) for word in words]
    answers = search([*collection.sentences.values(), *rests], queries)
    found: tuple[set[Pair], set[Pair]] = set(), set()
    for query, numbers in zip(queries, answers, strict=True):
        for number in numbers:
            found[number >= len(words)].add((query, words[number % len(words)]))
    return found


def may_be_a_form(query: str, word: str) -> bool:
    start, whole = (unicodedata.normalize("NFD", text).replace("\u0308", "") for text in (query, word))
    return word != query and whole.startswith(start) and len(whole) - len(start) <= MAX_ENDING


def main(arguments: dict[str, Any]) -> None:
    if not arguments["--model"]:
        log.warning("without --model, the figures are not held-out")
    lemmas = read_lemmas(arguments["GOLD"])
    queries = sorted(set().union(*lemmas.values()))
    if not queries:
        raise FugeError("no gold word of the set-aside quarter has lemmas in a third column")
    sentences = find_sentences(set(lemmas), arguments["--text"])
    alone = {row.word.lower(): row.word for path in arguments["GOLD"] for row in read_gold(path)}
    collection = Collection(lemmas, {word: sentences.get(word, alone[word]) for word in lemmas})
    with tempfile.TemporaryDirectory() as folder:
        engines = systems(arguments["--model"], list(collection.sentences.values()), Path(folder))
        try:
            found = {name: hits(search, collection, queries) for name, search in engines}
        except Missing as remedy:
            raise FugeError(f"this needs: {remedy}") from None

    # Nobody labelled the other words of a sentence. What any system finds through them counts for none.
    unjudged = set().union(*(elsewhere for _, elsewhere in found.values()))
    unjudged |= {pair for pairs, _ in found.values() for pair in pairs if not lemmas[pair[1]] and may_be_a_form(*pair)}
    # The gold has both groß and gross. They are one word.
    folded = {word: {own.casefold() for own in (word, *parts)} for word, parts in lemmas.items()}
    relevant = {(query, word) for query in queries for word in lemmas if query.casefold() in folded[word]}
    relevant -= unjudged
    rows = []
    for name, (pairs, _) in found.items():
        judged, right = len(pairs - unjudged), len(pairs & relevant)
        shares = (f"{right / whole:.3f}" if whole else "-" for whole in (judged, len(relevant)))
        rows.append([*name, judged, right, *shares])
    compounds = sum(map(bool, lemmas.values()))
    print(f"{compounds} compounds and {len(lemmas) - compounds} plain words, {len(sentences)} of them in a sentence;")
    print(f"{len(queries)} queries with {len(relevant)} relevant hits\n")
    print(markdown(["Engine", "Analysis", "Hits", "Right", "Precision", "Recall"], rows, labels=2), end="")
    for query, word in sorted((found[OURS][0] - unjudged) ^ relevant) if arguments["--errors"] else ():
        print("missed" if (query, word) in relevant else "wrong", query, word, sep="\t")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
