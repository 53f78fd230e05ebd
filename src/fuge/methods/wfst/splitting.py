"""The splitting transducer `[M ε:+]+ H` (Marek 2006, section 3.3). It turns `tintenfass` into `tinte|n+fass`.

M is the modifiers with their linkers and H the heads. Each has one more arc, by which the corpus
lexicon lends a part that the annotation lacks.
"""

from __future__ import annotations

import unicodedata

from fuge.methods.transducers import Draft, Fst, compose, concat, ready, repeat, union
from fuge.methods.wfst.settings import Settings
from fuge.methods.wfst.weights import CONTEXT, Costs, Weights

BOUNDARY, LINKER = "+", "|"
# From Unicode's private area: a letter that the annotation lacks, and the parts from the lexicon.
OTHER, LENT_MODIFIER, LENT_HEAD = "\ue000", "\ue001", "\ue002"
# Without weights every path would tie. This makes the one with the fewest parts win.
TIE_BREAK = 0.001
# A beginning or ending that the annotation lacks weighs this much more than its rarest.
UNSEEN_COST = 1.0

_CONSONANTS = "bcdfghjklmnpqrstvwxzðþ"


def known_parts(weights: Weights) -> tuple[Fst, Fst]:
    """M and H."""
    modifiers, heads = Draft(), Draft()
    linkers = _Linkers(modifiers)
    for stem, costs in weights.linkers.items():
        linkers.attach(modifiers.spell(0, stem), costs, weights.parts[stem])
    for stem, weight in weights.parts.items():
        heads.final(heads.spell(0, stem), weight)
    if weights.settings.backoff:
        modifiers.final(modifiers.spell(0, LENT_MODIFIER))
        heads.final(heads.spell(0, LENT_HEAD))
    return modifiers.finish(), heads.finish()


def splitting_transducer(weights: Weights, known: tuple[Fst, Fst], guess: bool) -> Fst:
    """With `guess`, it also takes parts from the unknown-word model. The known parts stay as they are."""
    any_modifier, any_head = (machine.copy() for machine in known)
    if guess:
        any_modifier = union(any_modifier, _unknown_words(weights, with_linkers=True))
        any_head = union(any_head, _unknown_words(weights, with_linkers=False))
    boundary = Draft()
    boundary.final(0, toll(weights.settings))
    return ready(concat(repeat(concat(any_modifier, boundary.finish()), BOUNDARY), any_head))


def toll(settings: Settings) -> float:
    """What each boundary weighs."""
    return settings.boundary_cost + (0 if settings.weights else TIE_BREAK)


class _Linkers:
    """The states that read a linker and mark it (Marek's figure 5). All stems share them."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._marked = draft, dict[str, int]()

    def attach(self, state: int, costs: Costs, weight: float) -> None:
        draft = self._draft
        for linker, cost in costs.items():
            if not linker:
                draft.final(state, weight + cost)
                continue
            if linker not in self._marked:
                self._marked[linker] = draft.state()
                draft.final(draft.spell(self._marked[linker], linker))
            draft.arc(state, self._marked[linker], write=ord(LINKER), weight=weight + cost)


def _unknown_words(weights: Weights, with_linkers: bool) -> Fst:
    """`[P ?*] ∘ [a vowel] ∘ [?* S]`: any word of three letters or more, weighted by how it begins and ends."""
    letters = [*sorted(weights.alphabet), OTHER]

    begins = Draft(2)
    for beginning, weight in weights.beginnings.items():
        begins.arc(begins.spell(0, beginning[:-1]), 1, ord(beginning[-1]), ord(beginning[-1]), weight)
    _any_letters(begins, 0, 1, letters, _unseen(weights, weights.beginnings))
    begins.copy(1, 1, letters)
    begins.final(1, weights.settings.unknown_cost)

    vowel = Draft(2)
    consonants = [letter for letter in letters if unicodedata.normalize("NFD", letter)[0] in _CONSONANTS]
    vowel.copy(0, 0, consonants)
    vowel.copy(0, 1, [letter for letter in letters if letter not in consonants])
    vowel.copy(1, 1, letters)
    vowel.final(1)

    ends = Draft(2)
    linkers = _Linkers(ends)
    ends.copy(0, 0, letters)
    for ending, weight in weights.endings.items():
        linkers.attach(ends.spell(0, ending), weights.linkers_after(ending if with_linkers else None), weight)
    _any_letters(ends, 0, 1, letters, _unseen(weights, weights.endings))
    ends.final(1)

    # The vowel and the beginning belong to the stem, so the linker is added to their output.
    stems = compose(begins.finish(), ready(vowel.finish()))
    if with_linkers:
        tail = Draft(2)
        tail.arc(0, 1, ord(LINKER), ord(LINKER))
        tail.copy(1, 1, letters)
        tail.final(0)
        tail.final(1)
        stems = concat(stems, tail.finish())
    return compose(ends.finish(), ready(stems))


def _unseen(weights: Weights, costs: Costs) -> float:
    return max(costs.values(), default=0) + UNSEEN_COST * weights.settings.weights


def _any_letters(draft: Draft, source: int, target: int, letters: list[str], weight: float) -> None:
    states = [source, *(draft.state() for _ in range(CONTEXT - 1)), target]
    for step in range(CONTEXT):
        draft.copy(states[step], states[step + 1], letters, 0 if step else weight)
