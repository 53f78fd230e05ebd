import json

import pytest

GOLD = "Wasserflasche\tWasser+flasche\nHausflaschen\tHausflasche(n)\nGartenzaun\tGarten+zaun\nWasser\tWasser\n"


@pytest.fixture
def evaluate(run_fuge, tmp_path):
    (tmp_path / "counts.txt").write_text("90 wasser\n80 flasche\n70 haus\n20 flaschen\n")
    (tmp_path / "de.news.tsv").write_text(GOLD)
    options = "--lexicon=counts.txt", "--method=frequency", "--use-vectors=no"
    return lambda *arguments, **more: run_fuge("evaluate", *options, *arguments, cwd=tmp_path, **more)


def test_the_table_has_the_method_and_the_baseline(evaluate):
    done = evaluate("de.news.tsv")
    header, ours, identity = (line.split() for line in done.stdout.splitlines())
    assert (done.returncode, done.stderr) == (0, "")
    assert header[:6] == ["set", "system", "words", "precision", "recall", "F1"]
    assert ours[:6] == ["de.news", "frequency", "4", "0.500", "0.500", "0.500"]
    assert identity[:6] == ["de.news", "identity", "4", "-", "0.000", "0.000"]


def test_errors_are_listed_with_their_kind(evaluate):
    assert evaluate("--errors", "de.news.tsv").stdout.splitlines()[-2:] == [
        "de.news\tfrequency\tHausflaschen\tHaus+flaschen\tHausflaschen\tover-split",
        "de.news\tfrequency\tGartenzaun\tGartenzaun\tGarten+zaun\tunder-split",
    ]


def test_json_is_the_same_on_every_run_and_by_either_flag(evaluate):
    text = evaluate("--json", "--errors", "de.news.tsv").stdout
    ours, identity = json.loads(text)["results"]
    assert text == evaluate("--format=json", "--errors", "de.news.tsv").stdout
    assert (ours["lang"], ours["f1"], ours["broken"], len(ours["errors"])) == ("de", 0.5, 0.5, 2)
    assert ours["intervals"]["f1"][0] < 0.5 < ours["intervals"]["f1"][1]
    assert identity["precision"] is identity["calibration_error"] is None


def test_splitter_options_reach_the_splitter(evaluate):
    assert json.loads(evaluate("--json", "--min-freq=100", "de.news.tsv").stdout)["results"][0]["coverage"] == 0


def test_gold_may_come_from_a_pipe(evaluate):
    assert json.loads(evaluate("--json", "--lang=de", "-", input=GOLD).stdout)["results"][0]["words"] == 4


def test_a_plot_is_drawn_whatever_the_name_of_the_set(evaluate, tmp_path):
    (tmp_path / "de.$^$.tsv").write_text(GOLD)
    assert evaluate("--plot=out/scores.svg", "de.$^$.tsv").returncode == 0
    assert "de.$^$" in (tmp_path / "out" / "scores.svg").read_text("utf-8")


def test_a_plot_without_matplotlib_says_what_to_install(run_fuge, tmp_path):
    # `python -m` looks in the working folder first.
    (tmp_path / "matplotlib.py").write_text("raise ImportError")
    done = run_fuge("evaluate", "--plot=scores.png", "de.news.tsv", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "") and "pip install matplotlib" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["de.news.tsv", "de.bad.tsv"], 1, "de.bad.tsv, line 2: 'Haus+tor' does not spell 'Haustür'"),
        (["de.news.tsv", "de.none.tsv"], 1, "de.none.tsv: No such file"),
        (["de.news.tsv", "xx.news.tsv"], 2, "unknown language 'xx'"),
        (["--format=xml", "de.news.tsv"], 2, "unknown format 'xml'"),
        (["--plot=scores.txt", "de.news.tsv"], 2, "must end in .png, .svg or .pdf"),
        (["--seed=x", "de.news.tsv"], 2, "--seed must be a whole number"),
        ([], 2, "expected fuge evaluate"),
    ],
)
def test_a_mistake_gets_one_line_before_any_language_is_compiled(run_fuge, tmp_path, arguments, status, cause):
    for name, text in {"de.news": GOLD, "xx.news": GOLD, "de.bad": "Haus\tHaus\nHaustür\tHaus+tor\n"}.items():
        (tmp_path / f"{name}.tsv").write_text(text, "utf-8")
    done = run_fuge("evaluate", *arguments, cwd=tmp_path, env={"FUGE_CACHE": tmp_path / "cache"})
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (status, "", 1)
    assert cause in done.stderr
    assert not (tmp_path / "cache").exists()


def test_lemmas_are_scored_against_the_third_column(run_fuge, tmp_path):
    gold = tmp_path / "de.own.tsv"
    rows = ["Kirchturm\tKirch+turm\tkirche turm", "Reisfeld\tReis+feld\tReise Feld", "Haustür\tHaus+tür"]
    gold.write_text("\n".join(rows), "utf-8")
    (result,) = json.loads(run_fuge("evaluate", "--lemmas", "--json", "--errors", gold).stdout)["results"]
    assert (result["words"], result["lemmas"], result["cuts"], result["head_given_cuts"]) == (2, 0.5, 1, 1)
    assert [(error["word"], error["kind"]) for error in result["errors"]] == [("Reisfeld", "modifier")]
    gold.write_text(rows[-1], "utf-8")
    assert "no row has lemmas" in run_fuge("evaluate", "--lemmas", gold).stderr


def test_a_linker_in_place_of_a_boundary_is_no_plain_word(run_fuge):
    done = run_fuge("evaluate", "--lang=de", "-", input="Haustür\tHaus|tür\n")
    assert done.returncode == 1 and "line 1" in done.stderr and "needs a '+'" in done.stderr
