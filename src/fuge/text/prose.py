"""Find the words of running text and cut them, with every other character left as it was."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from itertools import islice, pairwise
from typing import TYPE_CHECKING

from fuge.files.reading import read_chunks
from fuge.files.streams import BLOCK_SIZE
from fuge.text.markers import CUT
from fuge.text.markup import GAP, split_markup
from fuge.words.analysis import escape
from fuge.words.folding import INVISIBLE
from fuge.words.mojibake import may_need_repair, repair

if TYPE_CHECKING:
    from fuge.language.language import Language

# Words in, and the same words out with CUT between their parts.
CutWords = Callable[[list[str]], list[str]]

# Text in, and a limit for the code points of letters. Out come stretches with their plain words cut, each followed by a
# token that takes a closer look.
CutPlain = Callable[[str, int], list[str]]

# A script is the language's own if it has this share of the letters of the commonest words.
MIN_SCRIPT_SHARE = 0.1
# Letters in that sample.
SCRIPT_SAMPLE = 4000

# Lining up mojibake takes quadratic time. A word garbled twice over is shorter than this.
MAX_GARBLED = 1000

# Letters and digits, accents that follow their letter, invisible joiners, and undecodable bytes.
_W = rf"\w\u0300-\u036f{INVISIBLE}\udc80-\udcff"
_WORD = re.compile(rf"([{_W}]+(?:[-\u2010\u2011][{_W}]+)*)")
# Names in code, checksums, and words with a letter that could not be read.
_NO_WORD = re.compile(r"[_\udc80-\udcff]|[^\W\d]\d+[^\W\d]")
# Markdown's emphasis of one word.
_EMPHASIS = re.compile(r"(_{1,3})([^_]+)\1")
# A letter or a soft hyphen in the spelling of HTML, of a web address or of mail: &ouml; &#246; &#xF6; %C3%B6 =C3=B6
_CODED_LETTER = r"""(?: &(?:amp;)? (?: [A-Za-z](?:uml|acute|dblac|grave|ring|slash|tilde|caron|circ|cedil)
                                   | [A-Za-z](?:ogon|macr|strok|[A-Za-z]lig) | (?i:eth|thorn) | shy
                                   | \#0*(?:6[5-9]|[78]\d|9[07-9]|1[01]\d|12[0-2]|173|19[2-9]|[2-9]\d\d|[1-7]\d{3})
                                   | \#(?i:x0*(?:[46][1-9a-f]|[57][\da]|ad|[c-f][\da-f]|1?[1-9a-f][\da-f]{2})) );
                      | [%=][CD][0-9A-F][%=][89AB][0-9A-F] )"""
_MAY_BE_ADDRESS = re.compile(r"[@&\\\x1b/{$%=]|\.\w\w")
_ADDRESS = re.compile(
    rf"""({GAP}
    | (?: (?<![{_W}]) | (?<=\\[nrt]) )
                  (?: (?:[A-Za-z][A-Za-z0-9+.-]{{0,30}}://|(?i:www)\.) [^\s<>"]*       # web
                    | [{_W}.+%-]{{0,64}} @ [{_W}][{_W}.-]*                              # mail, or a handle
                    | [{_W}][{_W}./-]{{0,100}} \.(?:[a-z]{{2,}}|[A-Z]{{2,}})\d?\b (?:[/?][^\s<>"]*)?   # host or file
                    | (?<![^\s("'=]) (?:\.\.?|~|/[{_W}.-]+) / [^\s<>"]*                 # ./path /a/path
                    | (?<![]}}]) \{{[{_W}.]+(?:[:!][^\s{{}}]*)?\}} | %\(\w+\)[a-z] | \$[A-Za-z]\w*   # {{name}} $name
                    | [{_W}]* (?:{_CODED_LETTER}[{_W}]*)+                               # L&ouml;sung
                    | [{_W}]+ (?=\\(?:[ux]0*[C-Fc-f]\w|u0[1-5]|[23][0-7][0-7])) )       # the L of L\u00f6sung
    | \\[nrt](?=[A-ZÀ-Þ])                                                               # the \n of \nHaus
    | &\#?\w{{1,32}}; | \\(?:[ux]\{{\w{{1,8}}\}})?[{_W}]*                               # &amp; \section \u00f6sung
    | \x1b\[[0-9;]*[A-Za-z]                                                             # a terminal's colour
    )""",
    re.VERBOSE,
)
_ASCII_END, _LATIN_END = 0x80, 0x300
_BEYOND_LATIN = re.compile(f"[^\0-{chr(_LATIN_END - 1)}]")
_SPACES = re.compile("([ \n]+)")
_NOT_ASCII = re.compile("([^\x01-\x7f]+)")


def cut_text(text: str, cut_words: CutWords, scripts: frozenset[str], cut_plain: CutPlain | None = None) -> str:
    """`text`, which must hold no CUT, with the cuts of its words. With no `scripts`, words of any script are cut."""
    cut_own = partial(_cut_own_words, cut_words, scripts)
    if cut_plain is None or (scripts and "LATIN" not in scripts):
        cut_plain = _only_tokens
    return _outside(split_markup(text), partial(_cut_prose, cut_own, cut_plain))


def notate_text(text: str, notate_many: CutWords, scripts: frozenset[str], notate_plain: CutPlain) -> str:
    """`text` in the notation, with the same words left whole as by `cut_text`."""

    def as_cuts(notations: list[str]) -> list[str]:
        return [notation.replace("+", CUT).replace("|", CUT * 2) for notation in notations]

    def cut_plain(text: str, limit: int) -> list[str]:
        pieces = notate_plain(text, limit)
        pieces[::2] = as_cuts(pieces[::2])
        return pieces

    with_cuts = cut_text(text, lambda words: as_cuts(notate_many(words)), scripts, cut_plain)
    return escape(with_cuts).replace(CUT * 2, "|").replace(CUT, "+")


def scripts_of(language: Language) -> frozenset[str]:
    """The scripts that a language is written in, such as LATIN. None if its lexicon cannot be read again."""
    path = language.files.lexicon
    if language.piped_counts is not None:
        sample = " ".join(islice(language.piped_counts, SCRIPT_SAMPLE))[:SCRIPT_SAMPLE]
    elif os.path.isfile(path):
        sample = repair(next(read_chunks(path, language.encoding, language.affixes.code_page), "")[:SCRIPT_SAMPLE])
    else:
        return frozenset()
    letters = Counter(map(_script, filter(str.isalpha, sample)))
    return frozenset(script for script, count in letters.items() if count >= MIN_SCRIPT_SHARE * letters.total())


@cache
def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def _outside(pieces: list[str], cut: Callable[[str], str]) -> str:
    """Apply `cut` once to every other piece, from the first on, and join them all."""
    pieces[::2] = cut(GAP.join(pieces[::2])).split(GAP)
    return "".join(pieces)


def _only_tokens(text: str, limit: int) -> list[str]:
    return ["", *_SPACES.split(text)]


def _cut_prose(cut_words: CutWords, cut_plain: CutPlain, text: str) -> str:
    """Cut what stands between spaces. A very long line is taken in blocks, to bound the memory."""
    blocks, start = [], 0
    while start < len(text):
        end = text.find(" ", start + 2 * BLOCK_SIZE) + 1 or len(text)
        is_garbled = may_need_repair(block := text[start:end])
        pieces = cut_plain(block, _ASCII_END if is_garbled else _LATIN_END)
        if tokens := set(pieces[1::2]) - {""}:
            garbled = set(filter(may_need_repair, tokens)) if is_garbled else set()
            others = list(tokens - garbled)
            results = dict(zip(others, _cut_others(cut_words, others), strict=True))
            if garbled:
                repaired = [repair(token).replace(" ", "\xa0") for token in garbled]
                results.update(zip(garbled, map(_carry_over, garbled, _cut_others(cut_words, repaired)), strict=True))
            pieces[1::2] = map(results.get, pieces[1::2], pieces[1::2])
        blocks.append("".join(pieces))
        start = end
    return "".join(blocks)


def _cut_others(cut_words: CutWords, tokens: list[str]) -> list[str]:
    """Cut tokens that may hold more than letters: punctuation, hyphens, digits, or an address."""

    def cut_plain(text: str) -> str:
        pieces = _WORD.split(text)
        words = [word for word in pieces[1::2] if word.isalpha() or not _NO_WORD.search(word)]
        stressed = list(filter(None, map(_EMPHASIS.fullmatch, pieces[1::2]))) if "_" in text else []
        words += [found[2] for found in stressed if not _NO_WORD.search(found[2])]
        results = dict(zip(words, cut_words(words), strict=True))
        results.update((found[0], found[1] + results.get(found[2], found[2]) + found[1]) for found in stressed)
        pieces[1::2] = map(results.get, pieces[1::2], pieces[1::2])
        return "".join(pieces)

    results: dict[str, str] = {}
    if doubtful := list(filter(_MAY_BE_ADDRESS.search, tokens)):
        cut = _outside(_ADDRESS.split(" ".join(doubtful)), cut_plain)
        results.update(zip(doubtful, cut.split(" "), strict=True))
    if plain := [token for token in tokens if token not in results]:
        results.update(zip(plain, cut_plain(" ".join(plain)).split(" "), strict=True))
    return [results[token] for token in tokens]


def _cut_own_words(cut_words: CutWords, scripts: frozenset[str], words: list[str]) -> list[str]:
    letters = "".join(words)
    if "LATIN" in scripts:
        letters = "".join(_BEYOND_LATIN.findall(letters))
    foreign = {letter for letter in set(letters) if letter.isalpha() and _script(letter) not in scripts}
    if not scripts or not foreign:
        return cut_words(words)
    return [cut if foreign.isdisjoint(word) else word for word, cut in zip(words, cut_words(words), strict=True)]


def _carry_over(garbled: str, repaired: str) -> str:
    """Put the cuts of a repaired token into its garbled spelling. The ASCII letters of both line up."""
    if CUT not in repaired or len(garbled) > MAX_GARBLED:
        return garbled
    pieces, pattern = _NOT_ASCII.split(garbled), _NOT_ASCII.split(repaired.replace(CUT, ""))
    if pieces[::2] != pattern[::2]:
        return garbled
    # For each repaired letter, its garbled spelling: as long as its share of the run's bytes.
    spellings: list[str] = []
    for old, new in zip(pieces, pattern, strict=True):
        ends = [len(new[:at].encode("utf-8", "replace")) for at in range(len(new) + 1)]
        ends = [end * len(old) // max(ends[-1], 1) for end in ends]
        spellings += [old[start:end] for start, end in pairwise(ends)]
    letters = iter(spellings)
    return "".join(CUT if character == CUT else next(letters) for character in repaired)
