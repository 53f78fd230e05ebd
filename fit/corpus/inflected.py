"""Other forms of the labelled words, which are cut as those are.

Samples hold few rare forms, and it is those that look like compounds by chance: fest·legende, asthma·tischen.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Sequence

from simplemma.strategies.dictionaries import DefaultDictionaryFactory
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from fit.corpus.examples import SOURCES, Example, may_label
from fuge.language.counts import Counts
from fuge.language.language import Language
from fuge.words.folding import fold

# For each language, how many forms are drawn: of plain words that hold two words by chance, and of compounds.
PLAIN = 2000
COMPOUNDS = 800
# Neither of two words by chance is shorter than this.
MIN_WORD = 3
# A form starts with all of its labelled word but this many letters.
MAX_CHANGED = 4


def other_forms(examples: Sequence[Example], lang: str) -> list[tuple[Example, Example]]:
    """Each form, beside the labelled word that it comes from."""
    labelled = {each.word: each for each in examples if each.lang == lang and SOURCES[each.source].finest}
    lemmas, forms = {}, defaultdict(list)
    if lang not in SUPPORTED_LANGUAGES:
        return []
    for form, lemma in DefaultDictionaryFactory(cache_max_size=0).get_dictionary(lang).items():
        forms[lemma].append(form)
        if (folded := form.casefold()) in labelled:
            lemmas[folded] = lemma

    counts, plain, compounds = Counts(Language(lang)), {}, {}
    for word, lemma in lemmas.items():
        origin = labelled[word]
        last_cut = max((at for cuts in origin.accepted for at in cuts), default=0)
        front = word[: max(last_cut + MIN_WORD, len(word) - MAX_CHANGED)]
        for form in map(fold, forms[lemma]):
            if form.isalpha() and form.startswith(front) and form not in labelled and may_label(form):
                pair = Example(lang, "inflected", form, origin.accepted), origin
                if not last_cut and _holds_two_words(form, counts):
                    plain[form] = pair
                elif () not in origin.accepted and not counts[form]:
                    compounds[form] = pair
    draw = random.Random(lang)
    kinds = (plain, PLAIN), (compounds, COMPOUNDS)
    return [kind[form] for kind, most in kinds for form in draw.sample(sorted(kind), min(most, len(kind)))]


def _holds_two_words(word: str, counts: Counts) -> bool:
    return any(counts[word[:at]] and counts[word[at:]] for at in range(MIN_WORD, len(word) - MIN_WORD))
