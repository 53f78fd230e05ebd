"""The one memory of answers for repeated words."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from fuge.words.analysis import MAX_WORD

# Answers in one memo: about 8 MB, and more than the rare words of a long book.
SIZE = 1 << 15


class Memo:
    """It forgets everything when it is full, which costs less than keeping an order. Threads may share it."""

    def __init__(self) -> None:
        self.answers: dict[str, Any] = {}
        self.size = SIZE

    def keep(self, word: str, answer: Any) -> Any:
        if len(self.answers) >= self.size:
            self.answers.clear()
        if len(word) <= MAX_WORD:
            self.answers[word] = answer
        return answer

    def map(self, work: Callable[[str], Any], words: list[str]) -> list[Any]:
        """`work(word)` for each word, unless its answer is kept."""
        return [self.answers.get(word) or self.keep(word, work(word)) for word in words]
