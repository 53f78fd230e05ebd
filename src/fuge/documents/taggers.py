"""Read what a tagger wrote: CoNLL-U, or TreeTagger's `form<TAB>tag<TAB>lemma`."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Generator, Iterator, Sequence

from fuge.documents import conllu
from fuge.errors import FileError
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath, display_name
from fuge.language.build.counting import MAX_TOKEN_LENGTH, Counted, count_chunks
from fuge.language.tagged import Tagged
from fuge.words.classes import FUNCTION, class_of

# Tokens that are counted at a time.
BLOCK = 100_000
# Tags that a message lists.
_SHOWN_TAGS = 8
_SENTENCE_ENDS = frozenset(".!?")
_MARKUP = re.compile(r"<[^\t]*>")
# Some treebanks mark the boundaries in a lemma: kesä#loma, zomer_vakantie.
_BOUNDARIES = str.maketrans("", "", "#_=+")


def count_tagged(paths: Sequence[StrPath], encoding: str | None, code_page: str, stems: bool) -> Generator[Counted]:
    """The counts of the text, as `count_files` gives them, with its forms, lemmas and classes."""
    for path in paths:
        rows: Counter[tuple[str, str, str]] = Counter()
        text: list[str] = []
        for token in _tokens(path, encoding, code_page):
            if token:
                rows[token] += 1
                text.append(token[0])
            if not token or token[0] in _SENTENCE_ENDS or len(text) >= BLOCK:
                text.append("\n")
            if len(text) >= BLOCK:
                yield count_chunks([" ".join(text)], stems)
                text = []
        yield count_chunks([" ".join(text)], stems)._replace(tagged=_classed(rows, display_name(path)))


def _tokens(path: StrPath, encoding: str | None, code_page: str) -> Iterator[tuple[str, str, str] | None]:
    """A form, its lemma and its tag; None between sentences. The first word's line says which format this is."""
    name, is_conllu = display_name(path), None
    for number, line in enumerate(read_lines(path, encoding, code_page), 1):
        fields = [field.strip() for field in line.strip().split("\t")]
        if not line.strip() or (not is_conllu and _MARKUP.fullmatch(line.strip())):
            yield None
        elif line.startswith("#") and (is_conllu or len(fields) != 3):
            continue
        elif is_conllu := len(fields) > 3 if is_conllu is None else is_conllu:
            if columns := conllu.word_row(line, name, number):
                yield columns[conllu.FORM].strip(), columns[conllu.LEMMA].strip(), conllu.tag_of(columns)
        elif len(fields) == 3:
            yield fields[0], fields[2], fields[1]
        else:
            wanted = "expected CoNLL-U, or TreeTagger's form, tag and lemma with tabs between them"
            raise FileError(name, f"{wanted}; found {line[:40]!r}", number)


def _classed(rows: Counter[tuple[str, str, str]], name: str) -> Tagged:
    """The rows that are words with a lemma. TreeTagger writes `<unknown>` for none, and `a|b` for a choice."""
    tagged: Tagged = Counter()
    tags: Counter[str] = Counter()
    for (form, lemma, tag), count in rows.items():
        form, lemma = (unicodedata.normalize("NFC", text) for text in (form, lemma.partition("|")[0]))
        lemma = lemma.translate(_BOUNDARIES)
        if form.isalpha() and lemma.isalpha() and max(len(form), len(lemma)) <= MAX_TOKEN_LENGTH:
            tagged[form, lemma, class_of(tag) or FUNCTION] += count
            tags[tag] += count
    if not tagged:
        raise FileError(name, "found no word with a lemma; have the tagger write lemmas too")
    if not any(map(class_of, set(tags) - {conllu.EMPTY})):
        found = ", ".join(repr(tag[:20]) for tag, _ in tags.most_common(_SHOWN_TAGS))
        raise FileError(name, f"none of the tags {found} is known; use those of Universal Dependencies, STTS or Penn")
    return tagged
