"""Choose the stems: from the shortest word up, store what the stems so far do not explain (TAGH, section 3.1)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from fit.stems.compounding import SHADOWED, Compounding
from fit.stems.evidence import Text, Units
from fit.stems.paradigms import Paradigms
from fuge import Analysis
from fuge.methods.morphology.analyser import Analyser
from fuge.methods.morphology.grammar import BOUND, INACTIVE, LEXICALISED, NO_MODIFIER, SUFFIX, Grammar
from fuge.methods.morphology.lexicon import Lexicon
from fuge.methods.morphology.parses import Parse, stem_text
from fuge.methods.morphology.stems import MAX_STEM, Stem
from fuge.methods.morphology.transducer import CAPITAL, MODIFIER, SMALL, compile_index
from fuge.words.folding import fold, fold_with_offsets

# Rarer words are left to the word list.
MIN_COUNT = 2
# A word that is this many times commoner than its supposed stem has a life of its own, if it is that stem at all.
OUTGROWN = 10
# In a word's rarer case, a smaller share is a slip or the start of a quotation.
CASE_SHARE = 0.1
# A bound modifier needs this many compounds and letters, and a complex stem this many occurrences.
MIN_BOUND_USES, MIN_BOUND_LENGTH, MIN_COMPLEX_COUNT = 4, 4, 5
# From this count on, what the text lacks of a word is evidence too.
COMMON = 20
# Longer words are so few that they share one round.
LAST_ROUND = 18


def candidates(text: Text, units: Units) -> set[str]:
    """The words, and what is left of them as adjectives and as the stems of verbs."""
    words = {*text.total, *units.spelling}
    for word in (word for word, count in text.small.items() if count):
        words.update(word.removesuffix(ending) for ending in ("e", "en", "er", "es"))
        words.add(word[:-1] if word.endswith(("eln", "ern")) else word)
    return words - {""}


class Selection:
    def __init__(
        self,
        grammar: Grammar,
        given: Sequence[Stem],
        text: Text,
        units: Units,
        compounds: Mapping[str, Analysis],
        types: Mapping[str, str],
    ) -> None:
        self._grammar, self._text, self._units, self._compounds, self._types = grammar, text, units, compounds, types
        self._paradigms = Paradigms(grammar, text, units, compounds)
        self._compounding = Compounding(compounds.values(), units, text, self._is_noun)
        self._lexicon, self._claimed = Lexicon(grammar), set[str]()
        self._given = {(fold(stem.lemma), stem.word_class) for stem in given}
        self._closed = {fold(stem.lemma) for stem in given if stem.word_class in ("ART", "PRO", "CONJ", "ADV")}
        self.stems: list[Stem] = []
        for stem in given:  # they ship apart, and take only their count from here
            forms = {stem.lemma, *(form + e for _, form in stem.allomorphs for e in ("", "t", "en"))}
            count = sum(text.small[fold(form)] for form in forms) or 1
            self.stems.append(Stem(stem.entry, stem.word_class, frequency=count))
            self._lexicon.add(stem._replace(frequency=count))

    def run(self) -> list[Stem]:
        paradigms, rounds = self._paradigms, defaultdict[int, list[str]](list)
        for word in {*candidates(self._text, self._units), *paradigms.heads, *self._compounding.modifiers}:
            if 1 <= len(word) <= MAX_STEM // 2 and (word not in self._compounds or self._units.classes.get(word)):
                rounds[min(len(word), LAST_ROUND)].append(word)
        for length in sorted(rounds):
            ordered = sorted(rounds[length], key=lambda word: (-paradigms.singular_share(word), word))
            self._round(ordered, self._verb, self._adjective)
            self._round(ordered, self._noun)
        everything = [word for length in sorted(rounds) for word in sorted(rounds[length])]
        self._round(everything, self._unclassified)
        self._round(everything, self._bound)
        self._round(sorted(self._compounds), self._misread)
        return self.stems

    def _round(self, words: Sequence[str], *steps: Callable[[str], None]) -> None:
        self._analyser = Analyser(self._grammar, compile_index(self._lexicon))
        for word in words:
            for step in steps:
                step(word)

    def _verb(self, stem: str) -> None:
        infinitive = self._paradigms.infinitive(stem)
        if len(stem) < 2 or not (verb := self._paradigms.verb(infinitive, stem)) or verb.frequency < MIN_COUNT - 1:
            return
        # legen may be a form of liegen, but legte is not.
        own_past = any(
            self._text.small[form] >= MIN_COMPLEX_COUNT
            and form.endswith("te")
            and not any(self._parses(form, "V A", SMALL))
            for form in self._paradigms.verb_forms(stem)
        ) or any(form.endswith("ete") for form in self._paradigms.verb_forms(stem))
        for parse in self._parses(infinitive, "V", SMALL):
            rule = parse.steps[-1].rule
            if not (rule and "infinitive" in rule.gives):
                if not own_past:
                    return  # spielten and spieltet make no verb
            elif "participle" in rule.gives and own_past:
                continue
            elif parse.steps[-2].stem and self._explains(parse, stem, "V", verb.frequency):
                return
        self._store(verb, [], infinitive)

    def _adjective(self, word: str) -> None:
        if len(word) < 3 or not (adjective := self._paradigms.adjective(word)) or adjective.frequency < MIN_COUNT:
            return
        if any(self._parses(word + "es", "ART PRO", SMALL)):
            return
        if not self._paradigms.only_declines(word) and any(self._parses(word + "en", "V", SMALL)):
            return  # vorstelle and vorstellen make no adjective
        if not any(
            self._explains(parse, word, "A", adjective.frequency) for parse in self._parses(word + "es", "A", SMALL)
        ):
            self._store(adjective, [word + ending for ending in ("e", "em", "en", "er", "es")], word + "es")

    def _is_noun(self, word: str) -> bool:
        """Whether the word is surely a lemma."""
        return self._paradigms.is_singular(word) and self._paradigms.capital[word] >= COMMON

    def _noun(self, word: str) -> None:
        paradigms, kinds = self._paradigms, self._units.classes[word]
        count, small = paradigms.capital[word], paradigms.small[word]
        annotated = kinds["N"] + kinds["NAME"] + kinds["LOC"] + kinds["ORG"]
        if len(word) < 2 or not (annotated or (count >= MIN_COUNT and count >= CASE_SHARE * (count + small))):
            return
        spelling = self._text.spelling.get(word) or self._units.spelling.get(word, word)
        if spelling[1:] != spelling[1:].lower():
            if spelling.isupper() or not self._analyser.best(word):
                self._store(Stem(word, "ABBR", frequency=count or 1), [], word, spelling)
            return
        singular = paradigms.is_singular(word)
        if self._text.capital[word] < MIN_COUNT and word.endswith("s") and self._is_noun(word[:-1]) and not annotated:
            return
        lemma = self._units.modifiers[word, "N"] >= MIN_COUNT
        if word in self._claimed and not singular and not lemma:
            return
        if small > count and not kinds["N"] and self._analyser.best(word):
            return
        is_name = paradigms.is_name(word)
        best = self._analyser.best(word, end=CAPITAL)
        hidden = singular and count >= max(small, COMMON) and best and best.word_class in ("A", "V")  # Träger by träge
        for parse in self._parses(word, "N NE" if not is_name else "N NE A", CAPITAL) if not hidden else ():
            inflected = bool(parse.steps[-1].affix)
            if inflected and (lemma or (singular and parse.word_class != "NE")):
                continue
            if self._explains(parse, word, "N", count) and not (
                is_name and parse.cost and count >= COMMON and not inflected
            ):
                return
        if is_name:
            self._store(paradigms.name(word), [word + "s"], word)
        else:
            noun, forms = paradigms.noun(word)
            self._claimed.update(forms)
            self._store(noun._replace(type=self._types.get(word, noun.type)), forms, word)

    def _unclassified(self, word: str) -> None:
        if (count := self._text.total[word]) >= MIN_COUNT and word not in self._compounds:
            parse = self._analyser.best(word)
            if not parse or parse.cuts or (parse.cost > 10 and self._text.small[word] >= MIN_COUNT):
                self._store(Stem(word, "X", frequency=count), [], word, self._text.spelling[word])

    def _bound(self, word: str) -> None:
        """Modifiers that are no words, such as Schwieger-."""
        uses = self._compounding.modifiers[word]
        if uses >= MIN_BOUND_USES and len(word) >= MIN_BOUND_LENGTH and word not in self._closed:
            parse = self._analyser.best(word, end=MODIFIER)
            if not parse or len(parse.cuts) > 1:
                self._add(Stem(word, "X", frozenset({BOUND}), frequency=uses))

    def _misread(self, word: str) -> None:
        """A common noun whose cheapest analysis is a blunder becomes a complex stem (TAGH, section 4)."""
        if self._text.capital[word] < MIN_COMPLEX_COUNT or len(word) > MAX_STEM // 2 or word in self._claimed:
            return
        if self._paradigms.is_singular(word) or self._text.cues["masc-or-neut"][word] >= MIN_COMPLEX_COUNT:
            parse, wanted = self._analyser.best(word, end=CAPITAL), self._compounds[word].boundaries
            cuts = {cut.at for cut in parse.cuts or parse.joints} if parse else set()
            if not cuts or not cuts <= set(wanted):
                noun, forms = self._paradigms.noun(word)
                self._claimed.update(forms)
                self._store(noun, forms, word)

    def _parses(self, word: str, classes: str, end: int) -> Iterator[Parse]:
        """Analyses in one part and of one of these classes. The search for more than the best is slow."""
        if (best := self._analyser.best(word, end=end)) and not best.cuts:
            if best.word_class in classes.split():
                yield best
            else:
                parses = self._analyser.parses(word, 4, end=end)
                yield from (p for p in parses if p.word_class in classes.split() and not p.cuts and p.cost < 10)

    def _explains(self, parse: Parse, word: str, word_class: str, count: int) -> bool:
        """Whether an analysis makes a stem needless. What TAGH keeps in one piece is lexicalised."""
        if parse.cost >= 10 and not (parse.cost == 10 and count < COMMON):
            return False
        if parse.cost and self._units.classes[word][word_class] > self._units.derived[word]:
            return False
        odds = max((step.rule.odds for step in parse.steps if step.kind == SUFFIX), default=1)
        return all(step.stem.frequency * OUTGROWN / odds >= count for step in parse.steps if step.stem)

    def _store(self, stem: Stem, forms: Sequence[str], sample: str, spelling: str = "") -> None:
        """`stem` is in folded letters, and `sample` is a form of it."""
        word, base = stem.entry, stem_text(stem, self._grammar)
        if (word, stem.word_class) in self._given:
            return
        self._given.add((word, stem.word_class))
        stem = self._compounding.marked(stem, base, forms)
        if INACTIVE not in stem.marks and self._is_linked_form(stem, base):
            stem = stem._replace(marks=stem.marks | {NO_MODIFIER})
        parse = self._analyser.best(sample)
        if word in self._compounds or (parse and parse.cost < 20 and len(list(parse.shown())) > 1):
            stem = stem._replace(marks=stem.marks | {LEXICALISED})
        if not spelling:
            spelling = (self._text.spelling.get(word) or self._units.spelling.get(word, word)).lower()
            spelling = spelling.capitalize() if self._grammar.classes[stem.word_class].capital else spelling
        if word in self._compounds and self._inflects_like_its_head(word, forms):
            spelling = _with_joints(spelling, self._compounds[word])
        self._add(stem._replace(entry=spelling if fold(spelling.replace("+", "").replace("|", "")) == word else word))

    def _inflects_like_its_head(self, word: str, forms: Sequence[str]) -> bool:
        """A true compound does. One whose plural its common head never has is a look-alike, and shows no joint."""
        start, total = self._compounds[word].boundaries[-1], self._text.total
        return total[word[start:]] < COMMON or all(total[form[start:]] for form in forms if total[form] >= MIN_COUNT)

    def _is_linked_form(self, stem: Stem, base: str) -> bool:
        """Whether the stem would hide a far commoner one with its linker, as (ver)götter-n would Gott|er."""
        if self._units.bare[base, stem.word_class] >= MIN_COUNT:
            return False
        if stem.word_class == "V" and base.endswith("er") and not self._units.bare[base, "V"]:
            return bool((own := self._analyser.best(base)) and not own.cuts)  # neuer, Geister
        parse = self._analyser.best(base, end=MODIFIER)
        if not parse or len(parse.cuts) > 1 or not parse.steps[-1].affix:
            return False
        return all(step.stem.frequency >= stem.frequency * SHADOWED for step in parse.steps if step.stem)

    def _add(self, stem: Stem) -> None:
        self.stems.append(stem)
        self._lexicon.add(stem)


def _with_joints(spelling: str, folded: Analysis) -> str:
    offsets = fold_with_offsets(spelling)[1]
    cuts = [(offsets[part.end], offsets[part.end + len(part.linker)]) for part in folded.parts[:-1]]
    return str(Analysis.from_cuts(spelling, [cut for cut in cuts if min(cut) > 0]))
