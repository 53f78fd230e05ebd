"""Synonym rules for Solr, Elasticsearch and OpenSearch, which all read Lucene's format.

    häuserfassaden => häuserfassaden, häuserfassade, haus fassade

One file serves the index and the query. The parts are a sequence, so a query needs all of them.

In an index, a sequence shifts the words after it, and then Lucene 8 misses phrases. So Solr's index reads
`haus fassade` as one token and stacks its pieces on the word's own position. Elasticsearch cannot read the
rules that way, and gets a second field for phrases.
"""

from __future__ import annotations

import json

from fuge import Splitter
from fuge.search.export import Export, entries, name_of

# In bytes. SolrCloud keeps its configuration in ZooKeeper, which takes a little less than 2**20 in one request.
MAX_CLOUD_FILE = 1_000_000
# The standard tokenizer keeps these inside a word, where no rule would fire: Lehrer:innen, Kleid_rot. 3.5 stays whole.
_SIGNS = r"[:.'\u2018\u2019\u00b7](?=\p{L})|_"

_FIELD_TYPE = """\
<fieldType name="{name}" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="false">
  <analyzer type="index">
    <charFilter class="solr.PatternReplaceCharFilterFactory" pattern="{signs}" replacement=" "/>
    <tokenizer class="solr.StandardTokenizerFactory"/>
    <filter class="solr.LowerCaseFilterFactory"/>
    <filter class="solr.SynonymGraphFilterFactory" synonyms="{file}"
            tokenizerFactory="org.apache.lucene.analysis.core.KeywordTokenizerFactory"/>
    <filter class="solr.PatternCaptureGroupFilterFactory" pattern="([^ ]+)" preserve_original="false"/>
  </analyzer>
  <analyzer type="query">
    <charFilter class="solr.PatternReplaceCharFilterFactory" pattern="{signs}" replacement=" "/>
    <tokenizer class="solr.StandardTokenizerFactory"/>
    <filter class="solr.LowerCaseFilterFactory"/>
    <filter class="solr.SynonymGraphFilterFactory" synonyms="{file}"/>
  </analyzer>
</fieldType>
"""


def for_solr(splitter: Splitter, words: list[str]) -> Export:
    name, file = _names(splitter)
    field_type = _FIELD_TYPE.format(name=name, file=file, signs=_SIGNS)
    return Export(_rules(splitter, words), file, {f"{name}.xml": field_type})


def for_solr_cloud(export: Export) -> dict[str, str]:
    """The text of each file: the rules of `for_solr` in numbered files, and a field type that names them all."""
    shares: list[list[str]] = [[]]
    size = 0
    for line in (rule + "\n" for rule in export.rules):
        if size + len(line.encode()) > MAX_CLOUD_FILE:
            shares.append([])
            size = 0
        shares[-1].append(line)
        size += len(line.encode())
    stem = export.file.removesuffix(".txt")
    files = {f"{stem}_{number}.txt": "".join(lines) for number, lines in enumerate(shares, 1)}
    return files | {name: text.replace(export.file, ",".join(files)) for name, text in export.configuration.items()}


def for_elasticsearch(splitter: Splitter, words: list[str]) -> Export:
    """OpenSearch takes the same."""
    name, file = _names(splitter)
    tokens = {"char_filter": [f"{name}_signs"], "tokenizer": "standard"}
    analysis = {
        "char_filter": {f"{name}_signs": {"type": "pattern_replace", "pattern": _SIGNS, "replacement": " "}},
        "filter": {name: {"type": "synonym_graph", "synonyms_path": file}},
        "analyzer": {
            f"{name}_index": {**tokens, "filter": ["lowercase", name, "flatten_graph"]},
            f"{name}_query": {**tokens, "filter": ["lowercase", name]},
        },
    }
    field = {"type": "text", "analyzer": f"{name}_index", "search_analyzer": f"{name}_query"}
    text = {**field, "fields": {"exact": {"type": "text", "analyzer": "standard"}}}
    match = {"query": "YOUR WORDS", "operator": "and", "auto_generate_synonyms_phrase_query": False}
    bodies = {
        f"{name}_index.json": {"settings": {"analysis": analysis}, "mappings": {"properties": {"text": text}}},
        f"{name}_query.json": {"query": {"match": {"text": match}}},
    }
    return Export(
        _rules(splitter, words), file, {key: json.dumps(body, indent=2) + "\n" for key, body in bodies.items()}
    )


def _names(splitter: Splitter) -> tuple[str, str]:
    return name_of(splitter), f"{name_of(splitter)}_synonyms.txt"


def _rules(splitter: Splitter, words: list[str]) -> list[str]:
    return [
        f"{word} => {', '.join(dict.fromkeys([word, lemma, ' '.join(terms)]))}"
        for word, lemma, terms in entries(splitter, words)
    ]
