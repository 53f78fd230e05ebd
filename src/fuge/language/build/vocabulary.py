"""The words of a text as the proposers see them, and what their spelling alone says about the language."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from fuge.words.folding import fold

# More words than these add time and no affix.
MAX_WORDS = 100_000
# Most words of this length are nouns, verbs or adjectives.
CONTENT_LENGTH = 6
# Of the tokens of such words, names and the starts of sentences give capitals to a sixth, and German nouns to half.
CAPITAL_SHARE = 1 / 3
# Windows' pages for the Latin, Cyrillic and Greek alphabets. Of two that do as well, the earlier is taken.
CODE_PAGES = "cp1252", "cp1250", "cp1257", "cp1254", "cp1251", "cp1253"
# Foreign names may bring any letter into this share of the tokens.
FOREIGN_SHARE = 0.002


class Vocabulary:
    """Folded words with their counts, commonest first. Names are left out where their capitals give them away."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        words: Counter[str] = Counter()
        self.small: Counter[str] = Counter()  # the count with a small first letter
        self.before_hyphen: Counter[str] = Counter()
        self.after_hyphen: Counter[str] = Counter()
        for spelling, count in counts.items():
            word = fold(spelling)
            if word.isalpha():
                words[word] += count
                if not spelling[0].isupper():
                    self.small[word] += count
            elif "-" in word:
                *modifiers, head = word.split("-")
                self.before_hyphen.update(modifiers)
                self.after_hyphen[head] += 1
        self.tokens = words.total()
        long = [word for word in words if len(word) >= CONTENT_LENGTH]
        capitals = sum(words[word] for word in long if not self.small[word])
        self.capital_nouns = capitals > CAPITAL_SHARE * sum(map(words.__getitem__, long))
        kept = [row for row in words.most_common() if self.capital_nouns or self.small[row[0]]]
        self.words = dict(kept[:MAX_WORDS])


def propose_code_page(counts: Mapping[str, int]) -> str:
    """The first of CODE_PAGES that can spell about as many tokens as any."""
    spellings = [spelling for spelling in counts if not spelling.isascii()]
    lost = {}
    for page in CODE_PAGES:
        letters = set(bytes(range(256)).decode(page, "ignore"))
        lost[page] = sum(counts[spelling] for spelling in spellings if not letters.issuperset(spelling))
    enough = min(lost.values()) + FOREIGN_SHARE * sum(counts.values())
    return next(page for page in CODE_PAGES if lost[page] <= enough)
