"""Users' grammars and stems. The folder version1 has both in version 1 of their formats."""

import shutil
from pathlib import Path

import pytest

from fuge import FileError, Splitter

VERSION1 = Path(__file__).with_name("version1")


@pytest.fixture
def tiny(tiny_data, tmp_path):
    def make(stems="", rules="", **options):
        shutil.copytree(tiny_data, tmp_path, dirs_exist_ok=True)
        shutil.copytree(VERSION1, tmp_path, dirs_exist_ok=True)
        for name, text in (("tiny.txt", stems), ("tiny.toml", rules)):
            with open(tmp_path / "morphology" / name, "a", encoding="utf-8") as stream:
                stream.write(text)
        return Splitter("tiny", data=tmp_path, method="morphology", **options)

    return make


def analyses(splitter, word):
    return [one.labelled() for one in splitter.morphs(word, 5) if "X" not in one.notation + one.features]


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("Arbeitstag", [r"Arbeit/N\s#Tag[NN SemClass=Time] <12>"]),
        ("Stag", ["Stag[NN] <0>"]),
        ("Gendarm", ["Gendarm[NN] <0>", "Gen/N#Darm[NN] <10>"]),
        ("Rettungshäuser", [r"rett/V~ung\s#Haus[NN SemClass=Thing Number=pl] <14.5>"]),
        ("Kistchen", ["Kiste/N~chen[NN SemClass=Tool] <2.5>"]),
        ("Tagchen", ["Tagchen/?"]),
        ("Häus", ["Häus/?"]),
    ],
)
def test_a_language_is_its_two_files(tiny, word, expected):
    assert analyses(tiny(), word) == expected


def test_a_misspelt_general_type_is_reported(tmp_path):
    (tmp_path / "morphology").mkdir()
    (tmp_path / "morphology" / "de.toml").write_text('[types]\nTool = "artifact"\n', "utf-8")
    with pytest.raises(FileError, match=r"line 2: types\.Tool: unknown type 'artifact'"):
        Splitter("de", method="morphology", data=tmp_path)


def test_a_stem_that_is_active_takes_part_in_compounds(tiny):
    assert tiny("Stag N\n").split("Arbeitstag") == ("Arbeit", "stag")


@pytest.mark.parametrize(
    ("depth", "expected"),
    [("auto", ["Hand+schuh", "Handschuh+kiste", "Gendarm"]), ("full", ["Hand+schuh", "Hand+schuh+kiste", "Gendarm"])],
)
def test_a_lexicalised_compound_is_cut_only_at_the_joints_that_it_shows(tiny, depth, expected):
    assert tiny(depth=depth).notate_many(["Handschuh", "Handschuhkiste", "Gendarm"]) == expected


def test_stems_rules_and_costs_are_added_to_the_german_ones(tmp_path):
    (folder := tmp_path / "morphology").mkdir()
    (folder / "de.txt").write_bytes("Quörx\tN\tmasc pl-e link-s type=Artifact\r\n".encode("utf-16"))
    rule = 'oid = { morphs = "oid", from = "N", types = "PhysicalObject", to = "A" }'
    (folder / "de.toml").write_text(f"[costs]\nlinker = 1\n[suffix]\n{rule}\n", "utf-8")
    german = Splitter("de", method="morphology", data=tmp_path)
    found = [str(german.morphs(word)[0]) for word in ("Quörxstag", "quörxoide", "Quörxchen")]
    assert found == [r"Quörx/N\s#Tag <11>", "Quörx/N~oid <2.5>", "Quörx/N~chen <2.5>"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Baum", "expected a word and its class"),
        ("Baum Q", "unknown class 'Q'"),
        ("Baum N green", "unknown mark 'green'"),
        ("Baum N type=Tree", "unknown type 'Tree'"),
        ("Baum N count=many", "count must be a whole number"),
        ("E-Mail N", "no hyphen or digit"),
        ("#fuge-stems-2", "stem format 2 is unknown"),
    ],
)
def test_a_bad_stem_is_reported(tiny, line, cause):
    with pytest.raises(FileError, match=cause) as caught:
        tiny(line + "\n")
    assert Path(caught.value.path).name == "tiny.txt"
    assert caught.value.line == 13 or line.startswith("#")


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("[types.Saw]", "must be a string"),
        ('x = { morphs = "x" }', "lacks from"),
        ('x = { morphs = "x", from = "Q" }', "unknown class 'Q'"),
        ('x = { morphs = "x", from = "N", after = "(" }', "bad regular expression"),
        ('x = { morphs = "x", from = "N", cost = -1 }', "must be a number"),
        ('x = { morphs = "x", from = "N", spelling = "long" }', "unknown spelling rule 'long'"),
        ('x = { morphs = "x", from = "N", colour = "red" }', "unknown key 'colour'"),
    ],
)
def test_a_bad_rule_is_reported_with_its_line(tiny, rule, cause):
    with pytest.raises(FileError, match=cause) as caught:
        tiny(rules=rule + "\n")
    assert caught.value.line == len((VERSION1 / "morphology" / "tiny.toml").read_text("utf-8").splitlines()) + 1
