"""Read what the dictionary is compiled from: simplemma's list, and how the lexicon spells ß."""

from __future__ import annotations

import lzma
from collections import Counter
from contextlib import suppress

from fuge.files.reading import read_chunks
from fuge.index.progress import steps
from fuge.language.language import Language
from fuge.lemmas.listing import FrontCoded, Listing
from fuge.lemmas.loading import simplemma_files
from fuge.words.folding import fold

# How a stream of simplemma starts if its forms are written from left to right.
_FRONT_CODED = b"SMFC1\0"
_BLOCK = 1 << 17


def read_listing(lang: str) -> Listing:
    """simplemma's pairs. There are none if it lacks the language."""
    files = simplemma_files(lang)
    with suppress(lzma.LZMAError, ValueError, IndexError):
        if (data := lzma.decompress(files[0].read_bytes())).startswith(_FRONT_CODED):
            stream = FrontCoded(data, len(_FRONT_CODED))
            listing = Listing(stream.count)
            for _ in steps(range(0, stream.count, _BLOCK), -(-stream.count // _BLOCK), "reading the lemmas"):
                stream.read(listing, _BLOCK)
            return listing
    return _ask_simplemma(lang)


def _ask_simplemma(lang: str) -> Listing:
    """The slow way, which holds for every format that it may have."""
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        pairs = DefaultDictionaryFactory(cache_max_size=0).get_dictionary(lang)
    except ValueError:  # it does not have the language
        return Listing(0)
    listing = Listing(len(pairs))
    for form, lemma in pairs.items():
        listing.add(form, lemma)
    return listing


def sharp_counts(language: Language) -> Counter[str]:
    """How often the lexicon has each folded word with ß. Folding loses that."""
    counts: Counter[str] = Counter()
    if language.files.lexicon.is_file():
        for chunk in read_chunks(language.files.lexicon, language.encoding, language.affixes.code_page):
            for row in [line.split() for line in chunk.split("\n") if "ß" in line]:
                if len(row) == 2 and row[0].isdecimal():
                    counts[fold(row[1])] += int(row[0])
    return counts
