"""The spaCy component `fuge`, which sets `token._.parts`. spaCy finds it by an entry point."""

from __future__ import annotations

from dataclasses import fields
from inspect import Parameter, Signature
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

from fuge import Options, Splitter
from fuge.dictionary.rule_file import stored_lines
from fuge.files.reading import read_lines
from fuge.files.streams import StrPath
from fuge.files.writing import write_files

# In a saved pipeline, in the format of `--rules`.
_RULES_FILE = "rules.txt"


class Component:
    """A saved pipeline holds the options in its config, and a copy of the rules."""

    def __init__(self, lemmas: bool = False, rules: Any = None, **options: Any) -> None:
        self._lemmas, self._splitter = lemmas, Splitter(**options)
        # A file of rules is read at the first use, since a loaded pipeline gets its own copy before that.
        self._unread_rules = rules
        self._register()

    @property
    def splitter(self) -> Splitter:
        if self._unread_rules is not None:
            self._splitter, self._unread_rules = self._splitter.with_rules(self._unread_rules), None
        return self._splitter

    def __call__(self, doc: Doc) -> Doc:
        self._register()  # an unpickled component may be in a new process
        words = [token for token in doc if token.is_alpha or not (token.like_url or token.like_email)]
        texts = [token.text for token in words]
        found = {"parts": self.splitter.split_many(texts)}
        if self._lemmas:
            found["part_lemmas"] = self.splitter.lemmatise_many(texts)
        for name, values in found.items():
            by_place = {token.i: value for token, value in zip(words, values, strict=True)}
            for token in doc:
                token._.set(name, list(by_place.get(token.i, [token.text])))  # as spaCy's workers return it
        return doc

    def to_bytes(self, **_: Any) -> bytes:
        return "\n".join(self.splitter.rules).encode()

    def from_bytes(self, data: bytes, **_: Any) -> Component:
        self._unread_rules = stored_lines(data.decode().split("\n") if data else [])
        return self

    def to_disk(self, path: StrPath, **_: Any) -> None:
        write_files({Path(path, _RULES_FILE): self.to_bytes()})

    def from_disk(self, path: StrPath, **_: Any) -> Component:
        self._unread_rules = stored_lines(read_lines(Path(path, _RULES_FILE), "utf-8"))
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {"_lemmas": self._lemmas, "_splitter": self.splitter, "_unread_rules": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 0.1.0 pickled a component that had not been used with its rules unread."""
        vars(self).update(state)
        if isinstance(self._unread_rules, list | tuple):
            self._unread_rules = stored_lines(self._unread_rules)

    def _register(self) -> None:
        for name in ("parts", "part_lemmas") if self._lemmas else ("parts",):
            if not Token.has_extension(name):
                Token.set_extension(name, default=None)


def make_component(nlp: Language, name: str, **config: Any) -> Component:
    """The language is the pipeline's, unless the config names another."""
    return Component(**{"lang": nlp.lang} | {key: value for key, value in config.items() if value is not None})


# spaCy checks a config against the signature, so that lists every option of the splitter.
make_component.__signature__ = Signature(  # type: ignore[attr-defined]
    [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in ("nlp", "name")]
    + [
        Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=None)
        for name in ("lemmas", *(option.name for option in fields(Options)))
    ]
)
Language.factory("fuge", assigns=["token._.parts"], func=make_component)
