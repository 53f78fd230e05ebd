"""The dictionary of the peers that bring none: wordfreq's common words."""

from __future__ import annotations

LANGUAGES = ("de", "sv", "hu", "nl", "da", "nb", "fi")
# Shorter and rarer entries are mostly names and fragments, and break plain words.
MIN_LETTERS = 4
MIN_ZIPF = 3
LINKER = "s"
_HAVE_LINKER = ("de", "sv", "nl", "da", "nb")


def common_words(lang: str, min_letters: int = MIN_LETTERS) -> list[str]:
    from wordfreq import get_frequency_list

    # Band k holds the words of Zipf frequency 9 - k / 100.
    bands = get_frequency_list(lang)[: round((9 - MIN_ZIPF) * 100) + 1]
    words = [word for band in bands for word in band if len(word) >= min_letters and word.isalpha()]
    # wordfreq folds ß to ss, and the peers do not.
    return words + [word.replace("ss", "ß") for word in words if "ss" in word]


def pruned_words(lang: str) -> list[str]:
    """The common words, also with the commonest linker, less those that two of them make up."""
    words = common_words(lang)
    known = {*words, *(word + LINKER for word in words if lang in _HAVE_LINKER)}
    return sorted(
        word for word in known if not any(word[:at] in known and word[at:] in known for at in range(len(word)))
    )
