import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge.methods.paths import best_paths, log_total

SIZE = 6
SPANS = [(start, end) for end in range(SIZE + 1) for start in range(end)]
lattices = st.dictionaries(st.sampled_from(SPANS), st.integers(-20, 20), min_size=5)


def all_paths(arcs, at=0):
    if at == SIZE:
        return [(0, ())]
    return [
        (score + rest, (end, *ends))
        for (start, end), score in arcs.items()
        if start == at
        for rest, ends in all_paths(arcs, end)
    ]


@given(lattices, st.integers(1, 5))
def test_the_best_paths_are_those_of_a_full_listing(arcs, n):
    assert best_paths(arcs, SIZE, n) == sorted(all_paths(arcs), reverse=True)[:n]


@given(lattices)
def test_by_length_keeps_the_best_path_of_each_length(arcs):
    best = {len(ends): (score, ends) for score, ends in sorted(all_paths(arcs))}
    assert sorted(best_paths(arcs, SIZE, 1, by_length=True)) == sorted(best.values())


@given(lattices)
def test_the_total_sums_over_all_paths(arcs):
    expected = sum(math.exp(score / 4) for score, _ in all_paths(arcs))
    assert math.exp(log_total(arcs, SIZE, 4)) == pytest.approx(expected)


def test_a_lattice_with_too_many_paths_to_list_is_searched():
    arcs = {(start, start + step): step - 1 for start in range(200) for step in (1, 2) if start + step <= 200}
    assert best_paths(arcs, 200, 1) == [(100, tuple(range(2, 201, 2)))]
