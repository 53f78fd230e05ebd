"""The terms of a document, and beside them its words as they are written, for the engines that search by prefix."""

from __future__ import annotations

from fuge import Splitter, Term


def terms_and_spellings(splitter: Splitter, text: str) -> list[Term]:
    """Someone who has typed `Häus` is on the way to `Häuser`, whose only term is `haus`."""
    spelling, found = splitter.pipeline.texts.words.spelling, []
    for term in splitter.terms(text):
        found.append(term)
        if (written := spelling(text[term.start : term.end])) != term.text:
            found.append(term._replace(text=written))
    return list(dict.fromkeys(found))
