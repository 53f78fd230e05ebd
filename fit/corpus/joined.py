"""Compounds of the kinds that samples lack: long ones, products, and those with a doubtful letter at a cut."""

from __future__ import annotations

import random
import re
from collections.abc import Sequence
from itertools import accumulate, pairwise, product
from pathlib import Path

from fit.corpus.examples import Example, may_label
from fuge.files.stored import read_toml
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold

# For each language: how many words are drawn of each number of parts, and how many that share a letter.
BY_PARTS = {2: 1800, 3: 400, 4: 150, 5: 60}
SHARING = 800
# … and how many whose head ends in a suffix that looks like a word, as in Lehrer·innen.
SUFFIXED = 500
# … and how many that would also be two words if the cut lay a letter earlier, or later.
EITHER_WAY = 400
# The other reading's words are at most this much rarer.
RIVAL_RARER = 20
# … and how many that start with one of the language's short words, and that end in one.
SHORT = 400
# … and how many products, from the parts in this folder.
PRODUCTS = 4000
PARTS = Path(__file__).parents[1] / "parts"
# Two parts of four letters or more, with three like letters where they meet.
_TRIPLE = re.compile(r"(\w{2,}(\w)\2)-?(\2\w{3,})")


def join_new(examples: Sequence[Example], lang: str) -> list[Example]:
    modifiers, heads = set(), set()
    for example in examples:
        cuts = min(example.accepted)
        if example.lang == lang and example.source not in ("respelt", "unsure") and len(example.accepted) == 1 and cuts:
            *first, last = (example.word[a:b] for a, b in pairwise((0, *cuts, None)))
            modifiers.update(first)
            heads.add(last)
    draw = random.Random(lang)
    firsts, lasts = sorted(modifiers), sorted(heads)
    words = [[*draw.choices(firsts, k=size - 1), draw.choice(lasts)] for size, n in BY_PARTS.items() for _ in range(n)]
    language = Language(lang)
    for heads_of_suffix in draw.choices(kinds, k=SUFFIXED) if (kinds := _suffixed(examples, language, lang)) else []:
        words.append([*draw.choices(firsts, k=draw.choice((1, 1, 2))), draw.choice(heads_of_suffix)])
    words += _either_way(firsts, lasts, Counts(language), draw)
    for short in draw.choices(language.affixes.short_words, k=SHORT) if language.affixes.short_words else []:
        words += [[short, draw.choice(lasts)], [draw.choice(firsts), short]]
    words = _without_triples(words)
    if language.affixes.shared_letters:
        pairs = [[a[:-1], b] for a in firsts if a.endswith(2 * a[-1]) for b in lasts if b[0] == a[-1]]
        words += draw.sample(pairs, min(SHARING, len(pairs)))
    return _examples(lang, "joined", words)


def products(lang: str) -> list[Example]:
    """Things that a shop might sell, and their heads as plain words.

    Each part of a sampled word has been seen in a compound: in that very word. From samples alone, the weights would
    learn that a word which was never a part cannot be one.
    """
    if not (path := PARTS / f"{lang}.toml").exists():
        return []
    listed, draw = read_toml(path, "parts", 1), random.Random(lang)
    modifiers, heads = (fold(listed[name]).split() for name in ("modifiers", "heads"))
    words = [[*draw.choices(modifiers, k=draw.choice((1, 1, 1, 1, 2))), draw.choice(heads)] for _ in range(PRODUCTS)]
    words = _without_triples(words)
    return _examples(lang, "products", words) + _examples(lang, "heads", [[head] for head in heads])


def _without_triples(words: list[list[str]]) -> list[list[str]]:
    """Three like letters at a cut are written as two in some languages."""
    return [parts for parts in words if not any(a[-2:] == 2 * b[0] for a, b in pairwise(parts))]


def _examples(lang: str, source: str, words: list[list[str]]) -> list[Example]:
    cuts = {"".join(parts): tuple(accumulate(map(len, parts[:-1]))) for parts in words}
    return [Example(lang, source, word, frozenset({at})) for word, at in cuts.items() if may_label(word)]


def _either_way(firsts: list[str], lasts: list[str], counts: Counts, draw: random.Random) -> list[list[str]]:
    """Unglücks+orte, which could be Unglück+sorte, and Tag+sport, which could be Tags+port."""
    firsts, lasts = ([part for part in parts if len(part) > 3] for parts in (firsts, lasts))
    letters, known = sorted({part[0] for part in lasts}), set(firsts)
    earlier, later = [], []
    for letter in letters:
        givers = [a for a in firsts if a[-1] == letter and counts[a[:-1]]]
        earlier += product(givers, [b for b in lasts if counts[letter + b] > counts[b] / RIVAL_RARER])
        takers = [a for a in firsts if a + letter in known or counts[a + letter] > counts[a] / RIVAL_RARER]
        later += product(takers, [b for b in lasts if b[0] == letter and counts[b[1:]] > counts[b] / RIVAL_RARER])
    return [list(pair) for pairs in (earlier, later) for pair in draw.sample(pairs, min(EITHER_WAY, len(pairs)))]


def _suffixed(examples: Sequence[Example], language: Language, lang: str) -> list[list[str]]:
    """For each suffix that is also a commoner word, the plain words that end in it after a word."""
    counts, affixes = Counts(language), language.affixes
    plain = sorted({example.word for example in examples if example.lang == lang and example.accepted == {()}})
    suffixes = sorted({suffix + ending for suffix in affixes.suffixes for ending in ("", *affixes.inflections)})
    kinds = [
        [word for word in plain if word.endswith(suffix) and counts[word] < min(counts[suffix], counts[word[:-size]])]
        for suffix in suffixes
        if (size := len(suffix)) > 3 and counts[suffix]
    ]
    return [words for words in kinds if len(words) > 1]


def respelt(lang: str) -> list[Example]:
    """Listed words with a shared letter, whose boundary the text gives away by also spelling it out."""
    language = Language(lang)
    if not language.affixes.shared_letters:
        return []
    counts, found = Counts(language), {}
    for match in filter(None, map(_TRIPLE.fullmatch, map(fold, read_lexicon(language.files.lexicon)))):
        modifier, head = match[1], match[3]
        word = modifier[:-1] + head
        if not may_label(word) or modifier in language.affixes.particles:
            continue
        if 0 < counts[word] < min(counts[modifier], counts[head]):
            found[word] = Example(lang, "respelt", word, frozenset({(len(modifier) - 1,)}))
    return list(found.values())
