"""A language as a shorter text would have shown it."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np


def thinned(counts: Mapping[str, int], tokens: float) -> dict[str, int]:
    """The counts of a random sample of about so many tokens, or of all if there are fewer."""
    drawn = np.random.default_rng(0).binomial(list(counts.values()), min(tokens / sum(counts.values()), 1))
    return {word: count for word, count in zip(counts, drawn.tolist(), strict=True) if count}
