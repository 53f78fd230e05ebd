"""Learn from the listed forms how to take the ending off an unlisted one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from os.path import commonprefix

from fuge.lemmas.layout import MAX_ENDING

# The pairs that are looked at. More find no more rules that are common enough.
SAMPLE = 60_000
MIN_STEM = 3
MIN_EXAMPLES = 4
MIN_SHARE = 0.02
# The share that an ending of the language's own list is taken to have, for each of its letters.
LISTED_SHARE = 0.05


def learn_endings(
    forms: Sequence[str], lemmas: Sequence[str], inflections: Sequence[str]
) -> dict[str, list[tuple[str, float]]]:
    """For a form's ending: the endings that its lemma may have, and how many of the forms that end so follow each."""
    changes: Counter[tuple[str, str]] = Counter()
    for form, lemma in zip(forms, lemmas, strict=True):
        stem = min(len(commonprefix([form, lemma])), len(form) - 1)  # noqa: RUF071
        if form != lemma and stem >= MIN_STEM and len(form) - stem <= MAX_ENDING:
            changes[form[stem:], lemma[stem:]] += 1
    ends = Counter(form[-size:] for form in forms for size in range(1, min(len(form) - MIN_STEM, MAX_ENDING) + 1))
    shares = {change: count / ends[change[0]] for change, count in changes.items() if count >= MIN_EXAMPLES}
    for ending in inflections:
        shares[ending, ""] = max(shares.get((ending, ""), 0), LISTED_SHARE * len(ending))
    rules: dict[str, list[tuple[str, float]]] = {}
    for (ending, replacement), share in sorted(shares.items()):
        if share >= MIN_SHARE:
            rules.setdefault(ending, []).append((replacement, round(share, 3)))
    return rules
