"""All that terms ask of the dictionary of lemmas. Every answer is folded."""

from __future__ import annotations

from fuge.language.language import Language
from fuge.lemmas import layout, letters
from fuge.lemmas.lemmatiser import Lemmatiser
from fuge.lemmas.loading import load_dictionary
from fuge.words import classes

FORM_COUNT = layout.FORM_COUNT
LEMMA_COUNT = layout.LEMMA_COUNT
HEAD = layout.HEAD
ANY_CLASS = classes.ANY_CLASS
VERB = classes.CLASSES.index(classes.VERB)


class Lookups:
    def __init__(self, language: Language) -> None:
        self.dictionary = language.once(load_dictionary)
        self.lemmatiser = Lemmatiser(self.dictionary)
        self.capital = layout.CAPITAL if language.affixes.capital_nouns else 0

    def commonness(self, form: str) -> float:
        """It is 0 for a form that neither the lexicon nor the dictionary has."""
        entry = self.dictionary.find(form)
        return self.dictionary.count(entry, FORM_COUNT) + (self.dictionary.field(entry, LEMMA_COUNT) != 0)

    def lemma(self, part: str) -> str:
        """Its lemma as a head, which prefers nouns. A stem that is no word, or only a verb's form, is a modifier."""
        dictionary, form = self.dictionary, part
        entry = dictionary.choose(dictionary.find(part), HEAD, self.capital, ANY_CLASS)
        if not entry or (dictionary.word_class(entry, ANY_CLASS) == VERB and not dictionary.is_citation(entry)):
            choice = dictionary.modifier(part, 0)
            if choice[0]:
                entry, form = choice[0], choice[2]
        if entry:
            return _plain(dictionary.lemma(entry, form), part)
        return _plain(self.lemmatiser.lexemes((self.as_noun(part),), ANY_CLASS)[0][0], part)

    def lemmas(self, written: tuple[str, ...], folded: list[str]) -> list[str]:
        """The lemma of each of the `folded` parts of a word, in its place and as it is written there."""
        lexemes = self.lemmatiser.lexemes(written, ANY_CLASS)
        return [_plain(lexemes[at][0], folded[at]) for at in range(len(folded))]

    def as_noun(self, folded: str) -> str:
        return folded[:1].upper() + folded[1:] if self.capital else folded


def _plain(lemma: str, otherwise: str) -> str:
    """The lemma folded, unless it is no run of letters and digits, such as `z.B.`."""
    folded = letters.folded(lemma)
    return folded if folded != otherwise and folded.isalnum() else otherwise
