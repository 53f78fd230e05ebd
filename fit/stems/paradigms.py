"""German paradigms from the forms that a text holds: which word is a lemma, and how it inflects."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from fit.stems.evidence import Text, Units
from fuge import Analysis
from fuge.methods.morphology.grammar import Grammar, rewrite
from fuge.methods.morphology.stems import Stem

# A form belongs to a paradigm if it has at least this share of the lemma's count. Rarer ones are other words.
FORM_SHARE = 0.005
# A form is never this many times commoner than its lemma. Garten is not the plural of Gart.
OUTNUMBERED = 20
# After `ein`, `das` and the like a plural hardly ever stands, and a singular at least this often.
SINGULAR_SHARE = 0.03
# Worten beside Wörter: a second plural has at least this share of the first one's count.
SECOND_PLURAL_SHARE = 0.2
# An adjective has no capital in at least this share of its uses.
SLIP_SHARE = 0.1
# Names seldom have a determiner, and places often follow `in`, `nach` or `aus`.
DETERMINED_SHARE, PLACE_SHARE = 0.08, 0.25
_UNSTRESSED = re.compile(r"[aeiouäöü].*(?:[^ie]|ei)e[lr]$|eie[lr]$|[aeä]ue[lr]$")
_PREFIXES = ("", "be", "er", "ver", "an", "ab", "aus")
_LATIN = re.compile(r"(?<=...)(?:um|us|is|a|o|on)$")


class Paradigms:
    """A compound is evidence of its head, too."""

    def __init__(self, grammar: Grammar, text: Text, units: Units, compounds: Mapping[str, Analysis]) -> None:
        self._grammar, self._units, self._text = grammar, units, text
        self.capital, self.small, self.heads = text.capital.copy(), text.small.copy(), Counter[str]()
        self._cues = {name: counts.copy() for name, counts in text.cues.items()}
        for word, analysis in compounds.items():
            self.heads[head := analysis.parts[-1].text] += 1
            self.capital[head] += text.capital[word]
            self.small[head] += text.small[word]
            for name, counts in self._cues.items():
                counts[head] += text.cues[name][word]

    def umlaut(self, word: str) -> str:
        return rewrite(self._grammar.spelling["umlaut"], word)

    def singular_share(self, word: str) -> float:
        count = self._cues["singular"][word]
        return count / max(self.capital[word], 1) if count >= 2 else 0

    def is_singular(self, word: str) -> bool:
        return self.singular_share(word) >= SINGULAR_SHARE

    def verb_forms(self, stem: str) -> list[str]:
        """The weak forms of a stem that the text has."""
        base = rewrite(self._grammar.spelling["schwa"], stem)
        return self._seen([base + "t", base + "te", base + "ten", f"ge{base}t"], self.small, 0)

    def infinitive(self, stem: str) -> str:
        """wander-n and feier-n, but spiel-en and erschwer-en."""
        if not _UNSTRESSED.search(stem):
            return stem + "en"
        short, long = (sum(self.small[prefix + stem + ending] for prefix in _PREFIXES) for ending in ("n", "en"))
        return stem + ("en" if long > short * OUTNUMBERED and self.small[stem + "t"] else "n")

    def only_declines(self, word: str) -> bool:
        """Whether the text has a form that no verb could have."""
        return bool(self._seen([word + "em", word + "es", word + "er"], self.small, self.small[word + "en"]))

    def verb(self, infinitive: str, stem: str) -> Stem | None:
        forms = self.verb_forms(stem)
        count = sum(self.small[form] for form in (infinitive, *forms))
        # weit, weite, weiten, weitem are no forms of `weien`
        enough = len(forms) >= 2 or (forms and len(stem) > 4)
        if not self._units.classes[stem]["V"] and not (enough and self.small[infinitive] > count * FORM_SHARE * 2):
            return None
        return Stem(infinitive, "V", frequency=count + self._units.classes[stem]["V"])

    def adjective(self, word: str) -> Stem | None:
        bases = {rewrite(self._grammar.spelling[name], word) for name in ("short", "syncope")} | {word}
        seen = {
            e for e in ("e", "em", "en", "er", "es") if self._seen([b + e for b in bases], self.small, self.small[word])
        }
        count = self.small[word] + sum(self.small[base + ending] for base in bases for ending in seen)
        typical = re.search(r"...(?:ig|lich|isch|bar|sam|haft|los|iv|al|ell|ös|är|ant|ent)$", word)
        declines = len(seen) >= (1 if typical else 3) and (typical or seen & {"em", "es"})
        if not self._units.classes[word]["A"] and not (declines and (self.small[word] or typical or len(seen) > 3)):
            return None
        forms = [word, *(word + ending for ending in seen)]
        if not self._units.classes[word]["A"] and (
            sum(self._text.small[form] for form in forms) < sum(self._text.capital[form] for form in forms) * SLIP_SHARE
            or not (typical or self._text.small[word] or len(word) > 5)
        ):
            return None  # tag, tage and tages are nouns in the wrong case, and -tisch is a suffix
        if word.endswith("e") and (self.small[word[:-1]] or len(seen) < 4 or self.small[word] < count / 3):
            return None
        changed = self.umlaut(word)
        compares = changed != word and self._seen([changed + "ere", changed + "eren"], self.small, count)
        return Stem(word, "A", allomorphs=(("comparative", changed),) if compares else (), frequency=count or 1)

    def is_name(self, word: str) -> bool:
        kinds, count = self._units.classes[word], max(self.capital[word], 1)
        if kinds["N"] > kinds["NAME"] + kinds["LOC"] + kinds["ORG"] and (self._cues["determiner"][word] or count < 10):
            return (
                self._cues["determiner"][word] < count * DETERMINED_SHARE / 4 and count >= 50 and self.heads[word] < 3
            )
        return self._cues["determiner"][word] < count * DETERMINED_SHARE and self.heads[word] < 3 + count / 100

    def name(self, word: str) -> Stem:
        place = self._units.classes[word]["LOC"] or self._cues["place"][word] >= max(
            2, self.capital[word] * PLACE_SHARE
        )
        return Stem(word, "NE", type="Location" if place else "", frequency=self.capital[word] or 1)

    def noun(self, word: str) -> tuple[Stem, list[str]]:
        """The stem and its inflected forms."""
        gender = self._gender(word)
        mark, base, plurals = self._plural(word, gender)
        genitives = [] if gender == "fem" else [word + "s", word + "es"]
        forms = [form for form in (*plurals, *genitives) if self.capital[form] and self._may_inflect(word, form)]
        also = mark == "pl-er" and self.capital[word + "en"] > self.capital[plurals[0]] * SECOND_PLURAL_SHARE
        forms += [word + "e"] * (mark == "pl-er" and not self.is_singular(word + "e")) + [word + "en"] * also
        short = word.removesuffix("e")
        feminine = [base + ending for base in {short, self.umlaut(short)} for ending in ("in", "innen")]
        human = gender in ("masc", "") and len(word) > 3 and self._is_feminine(feminine)
        stem = Stem(
            word,
            "N",
            frozenset(filter(None, (gender, mark, "also-e" * also))),
            (("plural", base),) if base != word else (),
            "Human" if human else "",
            sum(self.capital[form] for form in {word, *forms}) or 1,
        )
        return stem, forms

    def _may_inflect(self, word: str, form: str) -> bool:
        if self.is_singular(form) or self._units.modifiers[form, "N"] > self._units.classes[word]["N"]:
            return False
        if form.endswith("en") and self.umlaut(word) == form and self.is_singular(form[:-1]):
            return False  # Küchen is not from Kuchen
        return self._units.classes[word]["N"] > 1 or self.capital[form] <= self.capital[word] * OUTNUMBERED

    def _is_feminine(self, forms: Iterable[str]) -> bool:
        return any(self.capital[form] if form.endswith("innen") else self._gender(form) == "fem" for form in forms)

    def _gender(self, word: str) -> str:
        fem, masc, neut, other, der, die = (
            self._cues[name][word] for name in ("fem", "masc", "neut", "masc-or-neut", "der", "die")
        )
        if fem + masc + neut + other < 2:
            return ""
        if fem + die / 4 > masc + neut + other:
            return "fem" if fem else ""
        return "neut" if neut > masc + der / 2 else "masc" if masc + der else ""

    def _plural(self, word: str, gender: str) -> tuple[str, str, list[str]]:
        """The mark, the allomorph and the forms of the commonest plural."""
        changed, doubled = self.umlaut(word), rewrite(self._grammar.spelling["double"], word)
        weak = re.search(r"..e[lrn]?$", word) and not re.search(r"[aeiu]e[lrn]$", word.replace("uer", "er"))
        ways = []
        if weak or word.endswith("e"):
            if word.endswith("e") or gender == "fem":
                ways.append(("pl-en", word, [word + "n"]))
            if changed != word and not word.endswith("e"):
                ways.append(("pl-0", changed, [changed, changed + "n"]))
        else:
            for base in {word, changed, doubled}:
                if base == changed or gender != "fem" or word.endswith("nis"):
                    ways.append(("pl-e", word if base == doubled else base, [base + "e", base + "en"]))
            agent = self.capital[changed + "erin"] > self.capital[changed + "er"] * FORM_SHARE
            if (gender == "neut" or (changed != word and gender == "masc")) and not agent:
                ways.append(("pl-er", changed, [changed + "er", changed + "ern"]))
            if self.capital[word + "e"] < self.capital[word + "en"] / 10:
                ways += [("pl-en", word, [base + "en"]) for base in {word, doubled}]
            if (
                (base := _LATIN.sub("", word)) != word
                and self.capital[base] < self.capital[word] / 10
                and self.small[base + "en"] <= self.capital[base + "en"]
            ):
                ways += [("pl-en", base, [base + "en"])] * (self.capital[base + "e"] < self.capital[word] / 10)
        if re.search("[aiouy]$", word) or self._cues["die"][word + "s"] > max(1, self.capital[word + "s"] / 20):
            ways.append(("pl-s", word, [word + "s"]))
        ways = [way for way in ways if self._seen(way[2][:1], self.capital, self.capital[word])]
        ways = [way for way in ways if self._may_inflect(word, way[2][0])]
        usual = ("pl-0", word, [word + "n"]) if weak and word[-1] != "e" and gender != "fem" else ("", word, [])
        # Hause and Lande are datives, since there is no Häuse or Lände to speak of.
        dative = changed != word and self.capital[changed + "e"] < self.capital[changed + "er"] / 10
        return max(
            sorted(ways),
            key=lambda way: self.capital[way[2][0]] * (10 if way[0] == "pl-er" and dative else 1),
            default=usual,
        )

    @staticmethod
    def _seen(forms: Iterable[str], counts: Counter[str], lemma_count: float) -> list[str]:
        return [form for form in forms if counts[form] > lemma_count * FORM_SHARE]
