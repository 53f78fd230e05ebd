"""Every option of a splitter, declared once for Python and the command line."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from fuge.errors import OptionError, check_encoding
from fuge.files.streams import StrPath
from fuge.words.classes import CLASSES, UNKNOWN, class_of
from fuge.words.strings import plain_str

_YES_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
# For each kind of value: its types in Python, how it is read from text, and how a message names it.
_KINDS: dict[str, tuple[Any, Any, str]] = {
    "NAME": (str, str, "a name"),
    "FILE": (str | os.PathLike, str, "a path"),
    "DIR": (str | os.PathLike, str, "a path"),
    "YESNO": (bool, lambda text: _YES_NO[text.lower()], "yes or no"),
    "N": (int, int, "a whole number"),
    "P": (int | float, float, "a number from 0 to 1"),
}


def _option(default: Any, kind: str, about: str) -> Any:
    return field(default=default, metadata={"kind": kind, "about": about})


@dataclass(frozen=True)
class Options:
    lang: str = _option("de", "NAME", "The language; `fuge languages` lists them.")
    method: str = _option("corpus", "NAME", "How to rank: corpus, frequency, fewest, lemma, wfst or morphology.")
    depth: str = _option("auto", "NAME", "top: two parts at most. auto: keep established compounds. full: every cut.")
    threshold: float | None = _option(None, "P", "Split only with at least this confidence, from 0 to 1.")
    force_split: bool = _option(False, "YESNO", "Take every word for a compound.")
    head_class: str | None = _option(None, "NAME", "The words' class, such as NN, V or ADJ, if it is known.")
    stopwords: bool = _option(True, "YESNO", "Use the lists of stopwords and affixes.")
    use_counts: bool = _option(True, "YESNO", "`no` is the same as the method fewest.")
    use_vectors: bool = _option(True, "YESNO", "Let word vectors break ties.")
    use_wordfreq: bool = _option(True, "YESNO", "Add wordfreq's list to the language's counts.")
    min_freq: int | None = _option(None, "N", "Ignore rarer words. By default 1 for corpus, and otherwise 2.")
    data: StrPath | None = _option(None, "DIR", "A folder of languages to search first. By default $FUGE_DATA.")
    lexicon: StrPath | None = _option(None, "FILE", "Counts to use in place of the language's and wordfreq's.")
    encoding: str | None = _option(None, "NAME", "The encoding of the lexicon, if it is not detected.")
    model: StrPath | None = _option(None, "FILE", "Weights for the method, or a model of `fuge train`.")
    structure: str = _option("lexicon", "NAME", "How to group the parts in a tree: lexicon, operators or pcfg.")
    binding: str = _option("left", "NAME", "For operators. left: `<` binds tighter than `>`. right: the reverse.")
    rules: StrPath | Sequence[str] | None = _option(None, "FILE", "Your own splits, one a line: Wach+stube, Mittwoch.")

    def __post_init__(self) -> None:
        if isinstance(self.rules, Collection) and not isinstance(self.rules, str):
            if not all(isinstance(rule, str) for rule in self.rules) or isinstance(self.rules, Mapping):
                raise OptionError("rules must be a path or a list of strings, such as ['Wach+stube']")
            object.__setattr__(self, "rules", tuple(map(plain_str, self.rules)))
        for option in fields(self):
            value = getattr(self, option.name)
            if isinstance(value, str):
                object.__setattr__(self, option.name, plain_str(value))
            if option.name == "rules" and isinstance(value, tuple):
                continue
            types, _, wanted = _KINDS[option.metadata["kind"]]
            if not isinstance(value, types) and not (value is None and option.default is None):
                raise OptionError(f"{option.name} must be {wanted}, not {value!r}")
        if self.depth not in ("top", "auto", "full"):
            raise OptionError(f"unknown depth {self.depth!r}; choose from top, auto, full")
        if self.structure not in ("lexicon", "operators", "pcfg"):
            raise OptionError(f"unknown structure {self.structure!r}; choose from lexicon, operators, pcfg")
        if self.binding not in ("left", "right"):
            raise OptionError(f"unknown binding {self.binding!r}; choose from left, right")
        if self.head_class is not None:
            if (name := class_of(self.head_class)) is None:
                raise OptionError(f"unknown word class {self.head_class!r}; choose from {', '.join(CLASSES)}")
            object.__setattr__(self, "head_class", None if name == UNKNOWN else name)
        if self.threshold is not None and not 0 <= self.threshold <= 1:
            raise OptionError(f"threshold must be a number from 0 to 1, not {self.threshold}")
        if self.min_freq is not None and self.min_freq < 0:
            raise OptionError(f"min_freq must be 0 or more, not {self.min_freq}")
        if self.encoding:
            check_encoding(self.encoding)

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Options:
        """From Python values or from text, such as "yes" and "0.8"."""
        known = {option.name: option for option in fields(cls)}
        read = {}
        for name, value in values.items():
            if name not in known:
                raise OptionError(f"unknown option {name!r}; the options are {', '.join(known)}")
            _, parse, wanted = _KINDS[known[name].metadata["kind"]]
            try:
                read[name] = parse(plain_str(value)) if isinstance(value, str) else value
            except (KeyError, ValueError):
                raise OptionError(f"{name} must be {wanted}, not {value!r}") from None
        options = cls(**read)
        return options if options.use_counts else replace(options, method="fewest")
