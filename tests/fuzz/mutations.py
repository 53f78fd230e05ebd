"""Changes to an input that keep its syntax mostly intact, and so get further than changes of single bytes."""

import random
import re

import atheris

# What a fuzzer would hardly come upon by itself.
ODDITIES = [
    text.encode("utf-8", "surrogateescape")
    for text in [
        *"ßİẞǅﬁ²٣\u0308\u00ad\u200d\ufeff\u2028\u0085\U0001f600\udce4\t\n\r +|-\\#;,='",
        *["", "\r\n", "@@ ", " / ", "LÃ¶", "Haustür", "\\ud800", "\\u0000", "\\u00fc", "\\n"],
        *["null", "true", "NaN", "nan", "inf", "1e999", "1e300", "0", "-1", "0.5", "9" * 15, "9" * 30],
        *['""', '"a"', '"a b"', '"-"', '"+"', "[]", "[[]]", '[""]', '[["", ""]]', "{}", '{"": 1}', '{"a": {"a": 1}}'],
    ]
]
# Ways to cut an input into pieces: single signs, words, strings, innermost brackets and lines.
PIECES = [
    re.compile(pattern)
    for pattern in (
        rb"[\xc0-\xff][\x80-\xbf]*|[\x00-\x7f]",
        rb"[\w\x80-\xff]+",
        rb'"[^"\n]*"|[\w.\x80-\xff]+',
        rb"\([^()]*\)|\[[^][]*\]|\{[^{}]*\}|<[^<>]*>",
        rb"[^\n]*\n",
    )
]
# Past the limits of words, of recursion, and of Python's digits in a number.
REPEATS = (2, 2, 2, 3, 3, 3, 30, 30, 300, 1200, 4400)


def mutate(data, max_size, seed):
    chance = random.Random(seed)
    pieces = list(chance.choice(PIECES).finditer(data, 1))  # the first byte chooses the case
    if not pieces or chance.random() < 0.4:
        return atheris.Mutate(data, max_size)
    piece, other, oddity = chance.choice(pieces), chance.choice(pieces)[0], chance.choice(ODDITIES)
    repeats = min(chance.choice(REPEATS), (max_size - len(data)) // len(piece[0]))
    new = chance.choice(
        [oddity, oddity, oddity + piece[0], piece[0] + oddity, other, other + piece[0], piece[0] * repeats]
    )
    return (data[: piece.start()] + new + data[piece.end() :])[:max_size]
