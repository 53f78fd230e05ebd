import re

import pytest

from fuge import __version__
from fuge.cli.main import COMMANDS


@pytest.mark.parametrize(
    ("call", "status", "cause"),
    [
        ("", 2, "name a command"),
        ("splot", 2, "unknown command 'splot'"),
        ("split --lang=xx", 2, "unknown language 'xx'; choose from af, da, de,"),
        ("split --lang=a/b", 2, "cannot name a language"),
        ("split --metod=fewest", 2, "'--metod'"),
        ("split --method=best", 2, "unknown method 'best'"),
        ("split --format=pdf", 2, "unknown format 'pdf'"),
        ("split --depth=3", 2, "unknown depth '3'"),
        ("split --threshold=2", 2, "from 0 to 1"),
        ("split --stopwords=maybe", 2, "yes or no"),
        ("split --jobs=0", 2, "--jobs must be a whole number"),
        ("split --lang", 2, "--lang requires argument"),
        ("split --lang=de --lang=sv", 2, "'sv'"),
        ("split --input-encoding=runes", 2, "unknown encoding 'runes'"),
        ("split words missing", 1, "missing: No such file"),
        ("split .", 1, ".: Is a directory"),
        ("split --data=missing", 1, "missing: no such data folder"),
        ("split --lexicon=missing", 1, "missing: No such file"),
        ("split --lexicon=words", 1, "words, line 1: expected a count"),
        ("split --lexicon=empty", 1, "empty: the lexicon holds no words"),
        ("split --lexicon=cut.xz", 1, "cut.xz: the compressed file is damaged"),
        ("split --model=words", 1, "words: "),
        ("explain", 2, "expected fuge explain"),
        ("explain --candidates=x Haus", 2, "--candidates must be a whole number"),
        ("languages de", 2, "expected fuge languages"),
        ("build xx words", 2, "expected fuge build"),
        ("build xx words --out=out --extend", 2, "no language 'xx' to extend"),
        ("build xx missing --out=out", 1, "missing: No such file"),
        ("build xx empty --out=out", 1, "found no words in empty"),
        ("build xx cut.xz --out=out", 1, "cut.xz: the compressed file is damaged"),
        ("build xx words --out=words/out", 1, "words: this is not a folder"),
        ("build xx words --out=out --affixes=words", 1, "words: this is not valid TOML"),
        ("build xx words --out=out --stopwords=missing", 1, "missing: No such file"),
    ],
)
def test_a_mistake_gets_one_line_and_its_status(run_fuge, tiny_data, tmp_path, call, status, cause):
    (tmp_path / "words").write_text("Haus\n")
    (tmp_path / "empty").touch()
    (tmp_path / "cut.xz").write_bytes((tiny_data / "lex/tiny.tsv.xz").read_bytes()[:40])
    done = run_fuge(*call.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (status, "")
    assert re.fullmatch(f"fuge: .*{re.escape(cause)}.*\n", done.stderr)
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_is_listed_and_has_help(run_fuge, command):
    done = run_fuge(command, "--help")
    assert (done.returncode, done.stderr) == (0, "")
    assert f"fuge {command} " in done.stdout
    assert f"\n  {command} " in run_fuge("--help").stdout


def test_the_version_says_which_path_is_in_use(run_fuge):
    assert run_fuge("--version").stdout in {f"fuge {__version__} ({path})\n" for path in ("compiled", "pure Python")}


def test_help_takes_a_command(run_fuge):
    assert run_fuge("help", "join").stdout == run_fuge("join", "--help").stdout


def test_a_missing_option_is_named(run_fuge):
    assert "--out=" in run_fuge("build", "xx", "text.txt").stderr
