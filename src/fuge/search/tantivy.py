"""A list of parts for tantivy's filter `split_compound`, one a line, with their linkers and endings.

The filter takes the longest listed part again and again, and cuts a word only if that uses it up. So a
plain word that the parts would cut is listed too, which keeps it whole. The list can hold no lemmas.
"""

from __future__ import annotations

import logging
from collections.abc import Set

from fuge import Splitter
from fuge.files.reading import read_lines
from fuge.language.folders import shipped_folder
from fuge.search.export import Export, finest_leaves, inner_compounds, lower, name_of

_PYTHON = '''\
from pathlib import Path
from tantivy import Filter, Occur, Query, TextAnalyzerBuilder, Tokenizer

parts = Path(__file__).with_name("{file}").read_text("utf-8").split()
builder = TextAnalyzerBuilder(Tokenizer.simple()).filter(Filter.lowercase()).filter(Filter.split_compound(parts))
analyzer = builder{stemmer}.build()
# schema_builder.add_text_field("body", tokenizer_name="{name}"); index.register_tokenizer("{name}", analyzer)


def query(schema, field, text):
    """All the parts, in any place. parse_query would ask for them in one word."""
    return Query.boolean_query([(Occur.Must, Query.term_query(schema, field, term)) for term in analyzer.analyze(text)])
'''

log = logging.getLogger("fuge")


def for_tantivy(splitter: Splitter, words: list[str]) -> Export:
    name, file = name_of(splitter), f"{name_of(splitter)}_parts.txt"
    # People search for the dictionary form and for inner compounds.
    # tantivy's tokenizer ends a word at a combining accent.
    seen = set(map(lower, words))
    inner = [word for leaves in finest_leaves(splitter, words) for word in inner_compounds(leaves)]
    lemmas = {lower(lemma): lemma for lemma in [*inner, *splitter.whole_lemmas(words)] if lower(lemma) not in seen}
    words = [word for word in [*words, *lemmas.values()] if word.isalnum()]
    splits = [[lower(leaf.segment) for leaf in leaves] for leaves in finest_leaves(splitter, words)]
    compounds, plain = [split for split in splits if len(split) > 1], [split[0] for split in splits if len(split) == 1]
    parts = {part for split in compounds for part in split}
    while broken := {word for word in plain if len(_cut(word, parts)) > 1}:
        parts |= broken
    if missed := sum(_cut("".join(split), parts) != split for split in compounds):
        log.warning("tantivy will cut %d of the %d compounds otherwise, or not at all", missed, len(compounds))
    stemmers = dict(line.split("\t") for line in read_lines(shipped_folder() / "affixes/tantivy-stemmers.tsv"))
    stemmer = f'.filter(Filter.stemmer("{known}"))' if (known := stemmers.get(splitter.pipeline.language.name)) else ""
    return Export(sorted(parts), file, {f"{name}.py": _PYTHON.format(name=name, file=file, stemmer=stemmer)})


def _cut(word: str, parts: Set[str]) -> list[str]:
    """What the filter makes of `word`."""
    pieces, rest = [], word
    while rest:
        piece = next((rest[:end] for end in range(len(rest), 0, -1) if rest[:end] in parts), None)
        if piece is None:
            return [word]
        pieces.append(piece)
        rest = rest[len(piece) :]
    return pieces
