"""What people write by hand: the notation, trees, gold files, rules and annotated compounds."""

import re

from fuge.evaluation.gold import read_gold
from fuge.methods.wfst.annotated.files import read_annotated
from fuge.methods.wfst.model import encode_model, read_model
from fuge.structure.training import train
from fuge.words.notation import parse
from fuge.words.trees import parse_tree

from .cases import TESTS, WORDS, as_file, case, tiny, use

XML = """<?xml version="1.0"?><!-- two --><!DOCTYPE ccorpus [ ]>
<compound id="c1" length="2">
<cpart type="mod"><lemma>tinte</lemma><surface>tinten</surface><sfx>n</sfx></cpart>
<cpart type="head"><lemma>fass</lemma><surface>fass</surface><sfx/></cpart>
<structure>(o o)</structure></compound>
"""
TREE = "(noun (noun (noun (nbase Kind)) (link_er er)) (noun (nbase Buch)))"


def text_of(data):
    return data.decode("utf-8", "surrogateescape")


@case("notation", "Lösung|s+mittel", r"C\+\+-+Compiler\\\|")
def analysis(data):
    assert str(parse(text := text_of(data))) == text


@case("notation", "((Kinder buch) autor)", r"(a\ \( b)")
def plain_tree(data):
    tree = parse_tree(text_of(data), labelled=False)
    assert parse_tree(str(tree), labelled=False) == tree


@case("notation", TREE)
def labelled_tree(data):
    tree = parse_tree(text_of(data), labelled=True)
    assert parse_tree(str(tree), labelled=True) == tree


@case("notation", r"Kind<N>\er<l>#Buch", "Tier<N>#Schutz<N>#ver|bind<V>~ung")
def segments(data):
    assert tiny().parse(text_of(data), labels=True).leaves()


@case("notation", "# a\nHaustür\tHaus+tür / Haustür\tHaus Tür\n", "Blätterwäldern;blAtt|er+wAld(ern)\n", '"ab","a+b"')
def gold(data):
    for row in read_gold(as_file(data)):
        assert all(0 < at < len(row.word) for boundaries in row.accepted for at in boundaries)


@case(
    "rules",
    (TESTS / "dictionary" / "rules1" / "rules.txt").read_bytes(),
    "Kinderbuch;Kind|er+buch\nFPÖ-+Chef\nMaß+stab",
)
def rules(data):
    splitter = tiny().with_rules(as_file(data))
    own = [re.sub(r"[+|]", "", word) for word in re.findall(r"[^\s;,]+", "\n".join(splitter.rules))[:3]]
    use(splitter, [*WORDS[:4], *own, *(f"Haus{word}tür" for word in own)])


@case(
    "annotated",
    (TESTS / "methods" / "wfst" / "version1" / "annotated.txt").read_bytes(),
    "Kind<N>\\er<l>#Buch\t" + TREE,
    "Arbeit<N>\\s<l>#Zeit<N>#find<V>~ung\n",
    "Kinderbuchautor\t((Kinder buch) autor)\nHaustür;Haus+tür / Haustür;Haus Tür",
    XML,
)
def annotated(data):
    model = train(read_annotated([as_file(data)], tiny().pipeline.language.count))
    assert read_model(as_file(encode_model(model), "model")) == model
