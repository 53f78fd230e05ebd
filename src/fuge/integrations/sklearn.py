"""An analyzer for scikit-learn's vectorizers: `TfidfVectorizer(analyzer=Analyzer("de"))`."""

from __future__ import annotations

from typing import Any

from fuge import Splitter
from fuge.text.tokens import words_of
from fuge.words.folding import fold


class Analyzer:
    """Turns a text into the parts of its words, in lower case. It pickles as its options.

    With `lemmas` a part is its dictionary form. With `keep_whole` a compound also stands before its parts.
    The other keywords are the splitter's.
    """

    def __init__(self, lang: str = "de", *, lemmas: bool = True, keep_whole: bool = True, **options: Any) -> None:
        self.splitter, self.lemmas, self.keep_whole = Splitter(lang, **options), lemmas, keep_whole

    def __call__(self, text: str) -> list[str]:
        words = words_of(text)
        splits = self.splitter.lemmatise_many(words) if self.lemmas else self.splitter.split_many(words)
        compounds = [word for word, parts in zip(words, splits, strict=True) if self.keep_whole and len(parts) > 1]
        wholes = iter(self.splitter.whole_lemmas(compounds) if self.lemmas else compounds)
        features = []
        for parts in splits:
            if self.keep_whole and len(parts) > 1:
                features.append(next(wholes))
            features += parts
        return list(map(fold, features))

    def __repr__(self) -> str:
        options = repr(self.splitter).removeprefix("Splitter(").removesuffix(")")
        return f"Analyzer({options}, lemmas={self.lemmas}, keep_whole={self.keep_whole})"
