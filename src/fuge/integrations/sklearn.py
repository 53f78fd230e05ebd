"""An analyzer for scikit-learn's vectorizers: `TfidfVectorizer(analyzer=Analyzer("de"))`."""

from __future__ import annotations

from copy import copy
from dataclasses import asdict
from typing import Any

from fuge import OptionError, Options, Splitter
from fuge.words.folding import fold
from fuge.words.strings import plain_str


class Analyzer:
    """Turns a text into the parts of its words, in lower case. It pickles as its options.

    With `lemmas` a part is its dictionary form. With `keep_whole` a compound also stands before its parts.
    The other keywords are the splitter's. A grid search can set each of them, as in `analyzer__lemmas`.
    """

    def __init__(self, lang: str = "de", *, lemmas: bool = True, keep_whole: bool = True, **options: Any) -> None:
        self.splitter, self.lemmas, self.keep_whole = Splitter(lang, **options), lemmas, keep_whole

    def __call__(self, text: str) -> list[str]:
        words = self.splitter.pipeline.words(plain_str(text))
        splits = self.splitter.lemmatise_many(words) if self.lemmas else self.splitter.split_many(words)
        compounds = [word for word, parts in zip(words, splits, strict=True) if self.keep_whole and len(parts) > 1]
        wholes = iter(self.splitter.whole_lemmas(compounds) if self.lemmas else compounds)
        features = []
        for parts in splits:
            if self.keep_whole and len(parts) > 1:
                features.append(next(wholes))
            features += parts
        return list(map(fold, features))

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """All keywords, as a scikit-learn estimator gives them."""
        return {"lemmas": self.lemmas, "keep_whole": self.keep_whole, **asdict(self.splitter.options)}

    def set_params(self, **params: Any) -> Analyzer:
        """Change some keywords. If one is refused, nothing changes."""
        known = self.get_params()
        if unknown := params.keys() - known.keys():
            raise OptionError(f"unknown parameter {min(unknown)!r}; the parameters are {', '.join(known)}")
        lemmas, keep_whole = params.pop("lemmas", self.lemmas), params.pop("keep_whole", self.keep_whole)
        if params:
            # The rules are kept as their lines, since their file may have been a pipe, or may be gone.
            options = {**asdict(self.splitter.options), "rules": self.splitter.rules or None}
            if "method" in params or "use_counts" in params:
                options["method"] = options["method"] if options["use_counts"] else Options.method
                options["use_counts"] = True  # False stands for the method fewest, and would overrule any other
            self.splitter = Splitter(**options | params)
        self.lemmas, self.keep_whole = lemmas, keep_whole
        return self

    def __sklearn_clone__(self) -> Analyzer:
        """A splitter never changes, so the clone shares it, and no file is read again."""
        return copy(self)

    def __repr__(self) -> str:
        options = repr(self.splitter).removeprefix("Splitter(").removesuffix(")")
        return f"Analyzer({options}, lemmas={self.lemmas}, keep_whole={self.keep_whole})"
