"""The word classes, named as in Weller-Di Marco (2017), and what other tag sets call them."""

from __future__ import annotations

import re

UNKNOWN, NOUN, NAME, VERB, ADJECTIVE, ADVERB, PARTICLE, OTHER, FUNCTION = CLASSES = (
    "XX",
    "NN",
    "NE",
    "V",
    "ADJ",
    "ADV",
    "PART",
    "OTHER",  # a bound element such as hydro
    "FUNC",  # articles, pronouns, conjunctions and the like, which are never parts
)
#: A mask that lets every class through.
ANY_CLASS = -1

# Universal Dependencies, STTS and the Penn tags of TreeTagger, and Marek's and TAGH's letters.
_TAGS = {
    NOUN: "NOUN N NNS NOUNSG NOUNPL",
    NAME: "PROPN NP NPS NNP NNPS PM NOUNPROP",
    VERB: "VERB VVFIN VVIMP VVINF VVIZU VVPP VV VVD VVG VVN VVP VVZ VB VBD VBG VBN VBP VBZ",
    ADJECTIVE: "A ADJA ADJD JJ JJR JJS",
    ADVERB: "RB RBR RBS",
    PARTICLE: "PTKVZ RP",
    OTHER: "NUM CARD CD",
    UNKNOWN: "X FM FW XY TRUNC _",
}
_CLASS_OF = {tag: name for name, tags in _TAGS.items() for tag in tags.split()} | {name: name for name in CLASSES}
_BITS = {name: 1 << place for place, name in enumerate(CLASSES)}
_LETTERS = {NOUN: "N", NAME: "N", VERB: "V", ADJECTIVE: "A", ADVERB: "ADV", PARTICLE: "PFX", OTHER: "PFX"}


def class_of(tag: str) -> str | None:
    """The class that a tagger's tag stands for, if it is one of an open class. Features may follow it: NN.UTR.SIN."""
    return _CLASS_OF.get(tag) or _CLASS_OF.get(re.split("[.:|_(]", tag)[0].upper())


def mask_of(*names: str) -> int:
    """A bit for each of these classes, at its place in CLASSES."""
    mask = 0
    for name in names:
        mask |= _BITS[name]
    return mask


def letter_of(name: str) -> str:
    """A class as Marek's notation writes it, or "" if that has none for it."""
    return _LETTERS.get(name, "")
