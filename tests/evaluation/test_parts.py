from fuge.evaluation.parts import agreement, part_overlap, shape_overlap, tree_overlap
from fuge.words.notation import parse
from fuge.words.trees import parse_tree


def test_parts_are_scored_as_marek_does():
    pairs = [("klang+zauber+ei", "klang+zauberei"), ("amts+tür", "amt|s+tür"), ("haustür", "haus+tür")]
    found = agreement(part_overlap(parse(answer), [parse(gold)], forced=True) for answer, gold in pairs)
    assert found == (3, 3 / 5, 3 / 6, 6 / 11, 1 / 3, None)


def test_any_accepted_analysis_is_a_complete_match():
    assert agreement([part_overlap(parse("a+bc"), [parse("a+b+c"), parse("a+bc")], False)]).complete_match == 1


def test_brackets_count_with_their_labels_and_tags_count_apart():
    answer, gold = (parse_tree(text, True) for text in ("(n (v (vb a)) (n (nb b)))", "(n (n (nb a)) (n (nb b)))"))
    assert agreement([tree_overlap(answer, gold, 2)]) == (1, 2 / 3, 2 / 3, 2 / 3, 0, 1 / 2)


def test_the_wrong_bracketing_of_three_parts_shares_only_the_whole():
    assert agreement([shape_overlap(((0, 1), 2), (0, (1, 2)))])[1:5] == (0.5, 0.5, 0.5, 0)
