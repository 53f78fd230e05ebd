"""The command. tests/integrations/test_search.py loads what it writes into the engines."""

import re

import pytest


@pytest.mark.parametrize(
    ("target", "rule", "configuration"),
    [
        ("solr", "häuserfassaden => häuserfassaden, häuserfassade, haus fassade", "<fieldType"),
        ("opensearch", "häuserfassade => häuserfassade, haus fassade", '"synonym_graph"'),
        ("postgres", "häuserfassaden haus fassade", "CREATE TEXT SEARCH DICTIONARY"),
        ("tantivy", "fassaden", "split_compound"),
    ],
)
def test_rules_go_to_the_output_and_the_configuration_beside_it(run_fuge, target, rule, configuration):
    done = run_fuge("export", "--to", target, input="Die Häuserfassaden.", check=True)
    assert rule in done.stdout.splitlines()
    assert configuration in done.stderr


def test_no_sign_of_the_text_reaches_a_rule(run_fuge):
    signs = [*map(chr, range(1, 256)), "=>", "\u2028", "\u3000"]
    text = " ".join(f"{sign}Garten{sign}zaun{sign}Holztisch{sign}" for sign in signs)
    rules = run_fuge("export", "--to=solr", input=text, check=True).stdout.splitlines()
    assert "holztisch => holztisch, holz tisch" in rules
    word = r"(?:[^\W_]|\xad)+"
    assert [rule for rule in rules if not re.fullmatch(rf"{word} => {word}(?:,? {word})*", rule)] == []


def test_it_reads_json_lines_mends_mojibake_and_follows_the_users_rules(run_fuge, tmp_path):
    (tmp_path / "rules").write_text("Gartenzaun\n")
    record = '{"id": "Holztisch", "text": "Gartenzaun LÃ¶sungsmittel"}'
    done = run_fuge("export", "--to=postgres", "--field=text", "--rules", tmp_path / "rules", input=record)
    assert done.stdout == "lösungsmittel lösung mittel\n"


@pytest.mark.parametrize(("depth", "terms"), [("auto", "haupt bahn hof"), ("top", "haupt bahnhof")])
def test_a_part_is_split_again_unless_the_depth_is_top(run_fuge, tmp_path, depth, terms):
    (tmp_path / "rules").write_text("Haupt+bahnhof\nBahn+hof\n")
    done = run_fuge("export", "--to=postgres", "--depth", depth, "--rules", tmp_path / "rules", input="Hauptbahnhof")
    assert f"hauptbahnhof {terms}" in done.stdout.splitlines()


def test_an_inner_compound_gets_a_rule_for_the_query(run_fuge):
    done = run_fuge("export", "--to=postgres", "--depth=full", input="Gartenzaunfarben", check=True)
    assert {"gartenzaun garten zaun", "zaunfarbe zaun farbe"} <= set(done.stdout.splitlines())


def test_tantivys_list_protects_a_word_that_its_parts_would_cut(run_fuge, tmp_path):
    (tmp_path / "rules").write_text("Handschuh\n")
    done = run_fuge(
        "export", "--to=tantivy", "--rules", tmp_path / "rules", input="Handtasche Schuhkarton Handschuh Tür"
    )
    assert done.stdout.split() == ["hand", "handschuh", "karton", "schuh", "tasche"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ([], 2, "--to=TARGET"),
        (["--to=mysql"], 2, "choose from solr"),
        (["--to=solr", "missing"], 1, "missing: No such file"),
        (["--to=solr"], 1, "found no words in standard input"),
    ],
)
def test_a_mistake_gets_one_line_and_writes_nothing(run_fuge, tmp_path, arguments, status, message):
    done = run_fuge("export", *arguments, "--out", tmp_path / "out")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1)
    assert message in done.stderr
    assert not (tmp_path / "out").exists()
