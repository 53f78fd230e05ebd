import random
import tracemalloc
from collections import Counter

import pytest

from fuge.language.build.tally import MAX_RUNS, WordTally


@pytest.mark.parametrize("capacity", [3, 100, 10_000])
@pytest.mark.parametrize("min_count", [1, 3])
def test_the_rows_are_exact_however_little_is_held(tmp_path, capacity, min_count):
    draw = random.Random(0)
    words = [f"wört {int(draw.paretovariate(0.3))}\u2028" for _ in range(3000)]
    tally = WordTally(tmp_path, capacity)
    for start in range(0, len(words), 10):
        tally.add(Counter(words[start : start + 10]))
        assert len(list(tmp_path.iterdir())) <= MAX_RUNS
    expected = sorted((-count, word) for word, count in Counter(words).items() if count >= min_count)
    assert [(-count, word) for word, count in tally.rows(min_count)] == expected
    assert tally.spellings == len(expected)
    assert not any(tmp_path.iterdir())


def test_memory_does_not_grow_with_the_vocabulary(tmp_path):
    def peak(size):
        tracemalloc.start()
        tally = WordTally(tmp_path, 4000)
        for start in range(0, size, 100):
            tally.add({f"wort{n}": 1 for n in range(start, start + 100)})
        assert sum(count for _, count in tally.rows()) == size
        highest = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return highest

    assert peak(40_000) < 1.5 * peak(8000)
