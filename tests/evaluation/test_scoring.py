from collections import Counter

import pytest

from fuge.evaluation.gold import GoldWord
from fuge.evaluation.scoring import count_outcomes, score, verdict
from fuge.evaluation.uncertainty import bootstrap, calibration_error
from fuge.words.notation import parse


def gold(text):
    alternatives = tuple(map(parse, text.split(" / ")))
    return GoldWord(alternatives[0].word, alternatives)


CASES = [
    ("lösung|s+mittel", "lösungs+mittel", "right"),
    ("haupt+bahn+hof / haupt+bahnhof", "haupt+bahnhof", "right"),
    ("haupt+bahn+hof / haupt+bahnhof", "hauptbahn+hof", "wrongly-split"),
    ("haus+tür", "haustür", "under-split"),
    ("wasser+flasche", "was+ser+flasche", "over-split"),
    ("handschuh / hand+schuh", "hand+schuh", "right"),
    ("handschuh / hand+schuh", "handschuh", "right"),
    ("himbeere / him+beere", "himb+eere", "wrongly-split"),
    ("gesellschaft", "gesell+schaft", "over-split"),
    ("romantisch", "romantisch", "right"),
    ("arbeitslos", "arbeitslos", "right"),
]
ROWS = [gold(text) for text, _, _ in CASES]
PREDICTED = [parse(answer).boundaries for _, answer, _ in CASES]


@pytest.mark.parametrize(("text", "answer", "expected"), CASES)
def test_an_answer_is_judged_by_its_nearest_alternative(text, answer, expected):
    assert verdict(gold(text), parse(answer).boundaries) == expected


def test_the_measures_follow_their_definitions():
    precision, recall = 3 / 7, 3 / (5 + 1)  # five words must be split, and an optional one was split rightly
    assert score(ROWS, PREDICTED)._asdict() == pytest.approx(
        {
            "words": 11,
            "compounds": 5,
            "plain": 3,
            "precision": precision,
            "recall": recall,
            "f1": 2 * precision * recall / (precision + recall),
            "accuracy": 6 / 11,
            "coverage": 4 / 5,
            "broken": 1 / 3,
            "under_split": 1,
            "over_split": 2,
            "wrongly_split": 2,
        }
    )


def test_splitting_nothing_has_no_precision():
    found = score(ROWS, [()] * len(ROWS))
    assert (found.precision, found.recall, found.f1, found.accuracy) == (None, 0, 0, 6 / 11)


def test_an_answer_for_each_row_is_required():
    with pytest.raises(ValueError):
        score(ROWS, PREDICTED[1:])


def test_intervals_depend_on_the_seed_and_not_on_the_order_of_words():
    outcomes = count_outcomes(ROWS * 9, PREDICTED * 9)
    assert bootstrap(outcomes, 1) == bootstrap(Counter(dict(reversed(outcomes.items()))), 1) != bootstrap(outcomes, 2)


def test_the_interval_of_accuracy_is_that_of_a_proportion():
    share, words = 6 / 11, 1100
    reach = 1.96 * (share * (1 - share) / words) ** 0.5
    interval = bootstrap(count_outcomes(ROWS * 100, PREDICTED * 100))["accuracy"]
    assert interval == pytest.approx((share - reach, share + reach), abs=0.005)


@pytest.mark.parametrize(
    ("confidences", "right", "error"),
    [
        ([0.75] * 4, [True, True, True, False], 0),
        ([1, 1], [True, False], 0.5),
        ([0.9, 0.1], [False, True], 0.9),  # gaps in different bins do not cancel
    ],
)
def test_calibration_error_is_the_gap_between_confidence_and_accuracy(confidences, right, error):
    assert calibration_error(confidences, right) == pytest.approx(error)
