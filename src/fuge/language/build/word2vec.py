"""Train skip-gram vectors over stems (Oberländer 2016, "Word embeddings"). Needs the extra `build`."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from fuge.language.vectors import Vectors

# Ties are rare, so the vectors may not cost much: these sizes give under 2 MB a language.
DIMENSIONS = 48
MAX_STEMS = 40_000
MIN_COUNT = 3
# Once gensim has seen this many stems it forgets the rarest, so that its memory is bounded too.
MAX_SEEN = 1_000_000
EPOCHS = 3
# Six bits of each coordinate keep a cosine to about two decimals, and compress well.
LEVELS = 31


def train_vectors(sentences: Path) -> Vectors | None:
    """Train on a file of stems, a sentence a line. None if no stem is frequent enough."""
    from gensim.models import Word2Vec

    model = Word2Vec(
        sg=1,
        vector_size=DIMENSIONS,
        min_count=MIN_COUNT,
        max_final_vocab=MAX_STEMS,
        max_vocab_size=MAX_SEEN,
        sample=1e-4,
        workers=os.cpu_count() or 1,
    )
    model.build_vocab(corpus_file=str(sentences))
    if not len(model.wv):
        return None
    model.train(corpus_file=str(sentences), total_words=model.corpus_total_words, epochs=EPOCHS)
    # All skip-gram vectors lean one way. Without that common part, unrelated stems score near 0.
    rows = model.wv.vectors - model.wv.vectors.mean(axis=0)
    rows /= np.abs(rows).max(axis=1, keepdims=True) + 1e-12
    return Vectors(list(model.wv.index_to_key), np.rint(rows * LEVELS).astype(np.int8))
