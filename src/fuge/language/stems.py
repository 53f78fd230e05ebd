"""The thesis's stemmer for vectors (Oberländer 2016, "Word embeddings"): the first six letters."""

STEM_LENGTH = 6


def stem(folded: str) -> str:
    return folded[:STEM_LENGTH]
