import pickle
from dataclasses import asdict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuge import OptionError, Options, Splitter
from fuge.language.affixes import Affixes
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.settings import SCHEMES, Settings
from fuge.pipeline import Pipeline
from fuge.structure.established import established_shape
from fuge.structure.grammar import START, count_rules
from fuge.structure.operators import Operators, flatten, unflatten
from fuge.structure.pcfg import Pcfg, Terminal
from fuge.structure.training import train
from fuge.words.notation import parse
from fuge.words.trees import best_shape, parse_tree, plain_tree, shape_spans

LEFT, RIGHT = ((0, 1), 2), (0, (1, 2))
KINDERBUCH = "(noun (noun (noun (nbase Kind)) (link_er er)) (noun (nbase Buch)))"
LESEHILFE = "(noun (verb (vbase les)) (noun (nbase Hilfe)))"


@pytest.mark.parametrize(
    ("shape", "operators"), [((0, 1), "="), (LEFT, "=>"), (RIGHT, "<="), (((0, 1), (2, 3)), "=-="), ((LEFT, 3), "=>>")]
)
@pytest.mark.parametrize("binding", ["left", "right"])
def test_operators_stand_for_a_bracketing(shape, operators, binding):
    assert (flatten(shape), unflatten(operators, binding)) == (operators, shape)


def test_the_binding_order_decides_between_the_angles():
    assert unflatten("<=>", "left") == ((0, (1, 2)), 3)
    assert unflatten("<=>", "right") == (0, ((1, 2), 3))


@given(st.integers(1, 8), st.randoms(), st.sampled_from(["left", "right"]))
def test_the_operators_of_any_tree_parse_to_a_tree_with_the_same_operators(size, random, binding):
    operators = flatten(best_shape(size, lambda *_: random.random()))
    assert flatten(unflatten(operators, binding)) == operators


def test_operators_follow_the_preferences_of_the_words():
    rows = [("haupt+bahn+hof", RIGHT), ("fahr+rad+kurier", LEFT), ("zeit+schrift", None)]
    operators = Operators(train(Compound(parse(row), shape=shape) for row, shape in rows), "left")
    assert operators.shape(["haupt", "zeit", "schrift"]) == RIGHT
    assert operators.shape(["zeit", "schrift", "kurier"]) == LEFT


@pytest.mark.parametrize(
    ("scheme", "root", "children"),
    [
        ("baseline", "noun", "verb noun"),
        ("+parent", "noun\t(top)", "verb\tnoun noun\tnoun"),
        ("+head", "noun\tnbase", "verb\tvbase noun\tnbase"),
        ("+lex", "noun\tnbase\tHilfe", "verb\tvbase\tles noun\tnbase\tHilfe"),
        ("+parent+head", "noun\t(top)\tnbase", "verb\tnoun\tvbase noun\tnoun\tnbase"),
    ],
)
def test_each_scheme_adds_its_notes_to_the_labels(scheme, root, children):
    count_rules(rules := {}, parse_tree(LESEHILFE, labelled=True), scheme)
    assert (rules[START], rules[root][children]) == ({root: 1}, 1)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_every_scheme_parses_known_and_unknown_morphs_into_plain_labels(scheme):
    trees = [parse_tree(text, labelled=True) for text in (KINDERBUCH, LESEHILFE)]
    pcfg = Pcfg(train((Compound(parse("a+b"), tree=tree) for tree in trees), Settings(scheme=scheme)))
    assert str(pcfg.parse([[Terminal("Kind"), Terminal("er"), Terminal("Buch")]])) == KINDERBUCH
    assert str(pcfg.parse([[Terminal("les")], [Terminal("Lampe")]])) == LESEHILFE.replace("Hilfe", "Lampe")


@pytest.mark.parametrize(
    ("notation", "counts", "shape"),
    [
        ("Kind|er+buch+autor", {"kinderbuch": 900, "buchautor": 90}, LEFT),
        ("Kind|er+buch+autor", {"buchautor": 90}, RIGHT),
        ("Kind|er+buch+autoren", {"buchautor": 90}, RIGHT),
        ("Hoch+schul+lehrer", {"hochschule": 9000, "schullehrer": 20}, LEFT),
        ("SPD-+Wahl+plakat", {}, RIGHT),
        ("Wahl+kampf-+Team", {"kampfteam": 9000}, LEFT),
        ("a+b+c", {}, LEFT),
        ("Brief+kasten+fern+rohr", {"briefkasten": 50, "fernrohr": 50}, ((0, 1), (2, 3))),
    ],
)
def test_the_lexicon_groups_the_established_words(notation, counts, shape):
    affixes = Affixes(lost_endings=("e",), inflections=("en",))
    assert established_shape(parse(notation).parts, lambda word: counts.get(word, 0), affixes, {}) == shape


def test_the_shipped_grammar_parses_the_segments_of_the_thesis():
    tree = Pipeline(Options(structure="pcfg")).trees.parse("Wohnung<N>\\s<l>#be|setz<V>~er", labels=True)
    assert str(tree) == ("(noun (noun (noun (nbase Wohnung)) (link_s s)) (noun (verb (vbase besetz)) (NSUFFIX er)))")


@pytest.mark.parametrize("structure", ["lexicon", "operators", "pcfg"])
@pytest.mark.parametrize("notation", ["Xyzzy|qq+plugh+frob|s+nitz", "ein", "+".join("a" * 60)])
def test_any_parts_get_a_tree_whose_labelled_form_has_the_same_groups(structure, notation, tiny_data):
    parser = Pipeline(Options(structure=structure, method="frequency", lexicon=tiny_data / "lex" / "tiny.tsv.xz")).trees
    analysis = parse(notation)
    labelled, shape = parser.tree(analysis, labels=True), parser.shape(analysis)
    texts = [leaf.text for leaf in labelled.leaves()]
    assert "".join(texts) == analysis.word
    groups = {"".join(analysis.segments[start:end]) for start, end in shape_spans(shape)}
    assert groups <= {"".join(texts[start:end]) for _, start, end in labelled.spans()}


def test_an_analysis_knows_its_tree_also_after_pickling():
    analysis = Splitter("de", depth="full").analyse("Computerzeitschrift")
    assert str(analysis.tree) == str(pickle.loads(pickle.dumps(analysis)).tree) == "(Computer (zeit schrift))"
    assert set(asdict(analysis)) == {"word", "parts", "confidence"}


def test_a_language_with_no_grammar_gets_unknown_labels_and_no_pcfg(tiny_data):
    tree = Pipeline(Options("tiny", data=tiny_data)).trees.tree(parse("Amt|s+tür"), labels=True)
    assert str(tree) == "(x (x (x (xbase Amt)) (link_s s)) (x (xbase tür)))"
    with pytest.raises(OptionError, match="fuge train"):
        Splitter("tiny", data=tiny_data, structure="pcfg")


@given(st.lists(st.text("a( )\\\t", min_size=1), min_size=3, max_size=3))
def test_brackets_and_spaces_in_a_leaf_are_escaped(leaves):
    assert parse_tree(str(tree := plain_tree(RIGHT, leaves)), labelled=False) == tree
