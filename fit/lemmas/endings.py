"""Count how labelled forms become their lemmas, by their endings. `fuge.lemmas.annotated` reads the result."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from os.path import commonprefix

from fit.lemmas.examples import Example
from fuge.lemmas.annotated import MAX_ENDING, MIN_STEM, Shares

# An ending needs this many forms, and a rule this many of them.
MIN_FORMS = 4
MIN_EXAMPLES = 2
MIN_SHARE = 0.03
# An ending's own forms are weighed against this many that follow the shorter ending.
BACKOFF_FORMS = 3


def count_endings(examples: Iterable[Example]) -> Shares:
    rules: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for form, lemma in sorted({(one.form, one.lemmas[0]) for one in examples if one.role != "modifier"}):
        stem = len(commonprefix([form, lemma]))  # noqa: RUF071
        for size in range(1, min(MAX_ENDING, len(form) - MIN_STEM) + 1) if form.isalpha() else ():
            rules[form[-size:]][form[stem:], lemma[stem:]] += 1
    shares: dict[str, dict[tuple[str, str], float]] = {"": {}}
    for ending in sorted(rules, key=lambda ending: (len(ending), ending)):
        if (total := rules[ending].total()) >= MIN_FORMS:
            own = {rule: BACKOFF_FORMS * share for rule, share in shares[ending[1:]].items()}
            for rule, count in rules[ending].items():
                if count >= MIN_EXAMPLES and len(rule[0]) <= len(ending):
                    own[rule] = own.get(rule, 0) + count
            shares[ending] = {rule: count / (total + BACKOFF_FORMS) for rule, count in own.items()}
    return {
        ending: rows
        for ending, own in shares.items()
        if (rows := [(*rule, round(share, 2)) for rule, share in own.items() if share >= MIN_SHARE])
    }
