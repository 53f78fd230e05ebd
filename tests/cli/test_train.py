import json
import subprocess
import sys

import pytest

from fuge.methods.transducers import Draft, compose, ready, shortest_paths

ROWS = "Haustür\tHaus+tür\nLösungsmittel\tLösung|s+mittel\nTürschloss\tTür+schloss\n"
TREES = "".join(
    f"{a}<N>#{b}<N>#{c}\t(thing (thing (nbase {a})) (core (thing (nbase {b})) (thing (nbase {c}))))\n"
    for a in ("Haus", "Hof")
    for b in ("Tür", "Tor")
    for c in ("Schloss", "Griff")
)


@pytest.fixture
def rows(tmp_path):
    (path := tmp_path / "rows.tsv").write_text(ROWS, "utf-8")
    return path


@pytest.fixture
def trees(tmp_path):
    (path := tmp_path / "xx.trees.txt").write_text(TREES, "utf-8")
    return path


def test_a_model_splits_a_language_that_has_no_lexicon(run_fuge, rows, tmp_path):
    run_fuge("train", rows, "--lang=xx", "--out", model := tmp_path / "m")
    done = run_fuge("split", "--lang=xx", "--method=wfst", "--model", model, input="Lösungsschloss\nHaus\n")
    assert done.stdout == "Lösungsschloss\tLösung|s+schloss\nHaus\tHaus\n"


def test_flags_override_the_file_which_overrides_the_preset(run_fuge, rows, tmp_path):
    (config := tmp_path / "c.toml").write_text("unknown_cost = 7\nboundary_cost = 1\n")
    run_fuge("train", rows, "--preset=M1", "--config", config, "--boundary-cost=2", "--out", model := tmp_path / "m")
    stored = run_fuge("train", "--model", model, "--settings").stdout.splitlines()
    assert {"weights = false", "unknown_cost = 7.0", "boundary_cost = 2.0"} <= set(stored)


def test_the_openfst_file_turns_letters_into_the_notation(run_fuge, rows, tmp_path):
    import rustfst

    run_fuge("train", rows, "--out", tmp_path / "m", "--openfst", first := tmp_path / "a.fst")
    run_fuge("train", "--model", tmp_path / "m", "--openfst", second := tmp_path / "b.fst")
    assert first.read_bytes() == second.read_bytes()
    word = Draft()
    word.final(word.spell(0, "lösungsturm"))
    (path,) = shortest_paths(compose(word.finish(), ready(rustfst.VectorFst.read(first))), 1)
    assert "".join(chr(written) for _, written in path.labels) == "lösung|s+turm"


@pytest.mark.parametrize(
    ("text", "message"),
    [(ROWS + "Haus\tMaus\n", "rows.tsv, line 4: "), ("", "no annotated words"), ("Haus\nMaus\n", "no word is split")],
)
def test_bad_annotation_leaves_the_old_model(run_fuge, rows, tmp_path, text, message):
    rows.write_text(text, "utf-8")
    (model := tmp_path / "m").write_text("old")
    done = run_fuge("train", rows, "--out", model)
    assert (done.returncode, len(done.stderr.splitlines()), model.read_text()) == (1, 1, "old")
    assert message in done.stderr


def test_the_annotation_is_never_overwritten(run_fuge, rows):
    assert (run_fuge("train", rows, "--out", rows).returncode, rows.read_text("utf-8")) == (2, ROWS)


def test_without_the_extra_the_message_says_what_to_install():
    code = "import sys; sys.modules['rustfst'] = None; from fuge.cli.main import main; sys.exit(main())"
    done = subprocess.run([sys.executable, "-c", code, "split", "--method=wfst"], input=b"", capture_output=True)
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert b"extra `wfst`" in done.stderr and b"pip install rustfst-python" in done.stderr


def test_a_grammar_serves_any_method_and_segments_too(run_fuge, trees, tiny_data, tmp_path):
    run_fuge("train", trees, "--out", model := tmp_path / "m")
    flags = "--lang=tiny", "--data", tiny_data, "--model", model, "--structure=pcfg", "--format=tree"
    assert (
        run_fuge("split", *flags, input="A-B-C\nA<N>#B<N>#C\n").stdout == "A-B-C\t(A- (B- C))\nA<N>#B<N>#C\t(A (B C))\n"
    )
    assert run_fuge("split", *flags, "--labels", input="A-B-C\n").stdout.startswith("A-B-C\t(thing (thing (nbase")


def test_labels_need_a_format_with_trees(run_fuge):
    done = run_fuge("split", "--labels")
    assert (done.returncode, done.stderr) == (2, "fuge: --labels needs --format tree or dot\n")


def test_folds_score_parts_and_trees_by_number_of_parts(run_fuge, trees):
    done = run_fuge("evaluate", "--folds=4", "--preset=M2", "--structure=pcfg", "--json", trees)
    records = json.loads(done.stdout)["cross_validation"]
    assert {(row["scored"], row["parts"], row["words"], row["f1"]) for row in records} == {
        (scored, parts, 8, 1) for scored in ("parts", "bracketing", "trees") for parts in ("all", "3")
    }


def test_no_word_is_tested_on_a_model_that_saw_it(run_fuge, rows):
    rows.write_text(ROWS * 3, "utf-8")
    done = run_fuge("evaluate", "--folds=3", "--preset=M2", "--lang=xx", "--force-split", rows)
    assert done.stdout.splitlines()[-1].split() == ["rows", "parts", "2", "9", "-", "0.000", "0.000", "0.000", "-"]


@pytest.mark.parametrize("flags", [["--folds=1"], ["--folds=9"], ["--preset=M1"], ["--folds=2", "--model=m"]])
def test_a_wrong_call_for_folds_is_refused(run_fuge, rows, flags):
    done = run_fuge("evaluate", "--lang=xx", *flags, rows)
    assert (done.returncode, "folds" in done.stderr) == (2, True)


def test_an_unknown_language_and_a_stray_bracketing_get_a_warning(run_fuge, tmp_path):
    done = run_fuge("train", "--lang=dee", "--out", tmp_path / "model", "-", input=ROWS + "((foo bar) baz)\n")
    assert done.returncode == 0
    assert "no language 'dee'" in done.stderr and "line 4: no compound has the lemmas" in done.stderr


def test_lemmas_that_do_not_fit_the_parts_are_reported(run_fuge, tmp_path):
    rows = "Haustür;Haus+tür;Haus Tür\nHoftor\tHof+tor\tHoftor\nHofhund\tHof+hund\n"
    done = run_fuge("train", "-", "--out", tmp_path / "model", input=rows, check=True)
    assert "line 2: the third column does not hold one lemma for each part" in done.stderr
    assert "(1 such rows)" in done.stderr
