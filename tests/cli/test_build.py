import bz2
import gzip
import lzma
import os
import pty
import shutil
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from fuge import Splitter
from fuge.files.reading import MAX_LINE
from fuge.language.affixes import read_affixes
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon, read_rows
from fuge.language.stopwords import read_stopwords
from fuge.language.vectors import read_vectors

TEXT = (
    "Die Lösung und die Arbeit und die Zeitung.\nDas Mittel und das Zimmer und das Papier.\n" * 5
    + "Lösungsmittel, Arbeitszimmer und Zeitungspapier.\n"
)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def build(run_fuge, out):
    """Build from standard input, without vectors."""

    def run(*flags, lang="xx", text=TEXT):
        return run_fuge("build", lang, "-", "--out", out, "--use-vectors=no", *flags, input=text, check=True)

    return run


def test_raw_text_alone_makes_a_language_that_splits(run_fuge, out):
    done = run_fuge("build", "xx", "-", "--out", out, input=TEXT)
    assert (done.returncode, done.stdout) == (0, "")
    assert "proposed linkers: s\n" in done.stderr
    assert set(contents(out)) == {"lex/xx.tsv.xz", "vec/xx.npz", "affixes/xx.toml"}
    assert {"lösung", "zeitun"} <= set(read_vectors(out / "vec/xx.npz").stems)
    for options in ({"method": "frequency"}, {"force_split": True}):
        assert Splitter("xx", data=out, **options).split("Arbeitspapier") == ("Arbeits", "papier")


def test_a_corpus_of_one_line_beyond_the_limit_of_other_commands(build, out):
    sentence = "die Lösung" + " " * 1000
    copies = MAX_LINE // len(sentence) + 1000
    build(text=sentence * copies)
    assert dict(read_rows(out / "lex/xx.tsv.xz")) == {"die": copies, "Lösung": copies}


def test_a_language_with_nothing_but_counts_works(build, out):
    build(text="Wasser Flasche\n" * 5)
    assert set(contents(out)) == {"lex/xx.tsv.xz"}
    for options in ({"method": "frequency"}, {"force_split": True}):
        assert Splitter("xx", data=out, **options).split("Wasserflasche") == ("Wasser", "flasche")


def test_plain_and_compressed_files_are_counted_together(run_fuge, tmp_path, out):
    files = {"a.txt": bytes, "b.gz": gzip.compress, "c.bz2": bz2.compress, "d.xz": lzma.compress}
    for name, compress in files.items():
        (tmp_path / name).write_bytes(compress(TEXT.encode()))
    run_fuge("build", "xx", *files, "--out", out, "--use-vectors=no", cwd=tmp_path, check=True)
    assert read_lexicon(out / "lex/xx.tsv.xz")["Lösung"] == 20


def test_min_count_leaves_rare_spellings_out(build, out):
    build("--min-count=2", text="Haus Hof Haus\n")
    assert read_lexicon(out / "lex/xx.tsv.xz") == {"Haus": 2}


def test_mojibake_and_a_legacy_code_page_are_repaired(build, out):
    build(text="die Lösung\ndie LÃ¶sung\ndie Lösung\n".encode("cp1252"))
    assert read_lexicon(out / "lex/xx.tsv.xz") == {"die": 3, "Lösung": 3}


def test_given_lists_are_stored(build, tmp_path, out):
    (tmp_path / "stop").write_text("Die\nund\n")
    (tmp_path / "grammar").write_text('linkers = ["e"]\nsuffixes = ["-ung"]\n')
    build("--stopwords", tmp_path / "stop", "--affixes", tmp_path / "grammar", "--linkers=-es-,N")
    affixes = read_affixes(out / "affixes/xx.toml")
    assert (affixes.linkers, affixes.suffixes) == (("es", "n"), ("ung",))
    assert read_stopwords(out / "stopwords/xx.txt") == {"die", "und"}


@pytest.mark.parametrize(("grammar", "linkers"), [("linkers = []", ()), ('prefixes = ["be"]', ("s",))])
def test_linkers_are_proposed_only_if_the_grammar_is_silent(build, tmp_path, out, grammar, linkers):
    (tmp_path / "grammar").write_text(grammar)
    build("--affixes", tmp_path / "grammar")
    assert read_affixes(out / "affixes/xx.toml").linkers == linkers


def test_building_again_keeps_the_users_lists_with_their_comments(build, out):
    lists = {"affixes/xx.toml": b'linkers = ["o"]  # mine\n', "stopwords/xx.txt": b"# mine\nund\n"}
    for name, content in lists.items():
        (out / name).parent.mkdir(parents=True)
        (out / name).write_bytes(content)
    assert "keeping the linkers" in build().stderr
    build("--affixes", out / "affixes/xx.toml", "--stopwords", out / "stopwords/xx.txt")
    assert lists.items() < contents(out).items()


def test_extend_adds_to_the_counts_and_keeps_the_other_files(build, tiny_data, out):
    shutil.copytree(tiny_data, out)
    build("--extend", lang="tiny", text="Haus Zaun Zaun\n")
    before, after = (read_lexicon(folder / "lex/tiny.tsv.xz") for folder in (tiny_data, out))
    assert after == {**before, "Haus": before["Haus"] + 1, "Zaun": 2}
    assert [name for name, data in contents(out).items() if data != (tiny_data / name).read_bytes()] == [
        "lex/tiny.tsv.xz"
    ]


def test_extend_starts_from_the_shipped_language_under_any_of_its_names(build, out):
    shipped = find_language("nb")
    build("--extend", lang="no", text="zzyzx\n")
    assert read_lexicon(out / "lex/nb.tsv.xz") == {**read_lexicon(shipped.lexicon), "zzyzx": 1}
    assert find_language("no", out) == shipped._replace(lexicon=out / "lex/nb.tsv.xz")


def test_without_gensim_it_writes_the_counts_and_says_how_to_get_vectors(out):
    program = "import sys; sys.modules['gensim'] = None; from fuge.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", program, "build", "xx", "-", "--out", out]
    done = subprocess.run(command, input=TEXT, capture_output=True, encoding="utf-8", check=True)
    assert "extra `build`" in done.stderr
    assert "pip install gensim" in done.stderr
    assert set(contents(out)) == {"lex/xx.tsv.xz", "affixes/xx.toml"}


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_build_leaves_the_earlier_files_whole(tiny_data, tmp_path, out, stop):
    shutil.copytree(tiny_data, out)
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    os.mkfifo(tmp_path / "text")
    command = [sys.executable, "-m", "fuge", "build", "tiny", tmp_path / "text", "--out", out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, env={**os.environ, "TMPDIR": str(scratch)}) as process:
        with open(tmp_path / "text", "wb") as text:
            text.write(TEXT.encode() * 1000)  # more than a pipe holds, so the build is under way
            text.flush()
            process.send_signal(stop)
        assert process.stderr.read() == b""
    assert process.returncode != 0
    assert contents(out) == contents(tiny_data)
    assert stop == signal.SIGKILL or not any(scratch.iterdir())


def test_only_a_terminal_gets_a_progress_bar(build, out):
    assert "counting" not in build().stderr
    screen, terminal = pty.openpty()
    subprocess.run(["stty", "cols", "80", "rows", "24"], stdin=terminal, check=True)
    command = [sys.executable, "-m", "fuge", "build", "xx", "-", "--out", out, "--use-vectors=no"]
    subprocess.run(command, input=TEXT.encode(), stderr=terminal, check=True)
    os.set_blocking(screen, False)
    shown = b""
    with suppress(BlockingIOError):
        while True:
            shown += os.read(screen, 4096)
    os.close(terminal)
    os.close(screen)
    assert b"counting" in shown


def test_a_small_text_adds_its_words_but_does_not_outweigh_the_lexicon(build, tiny_data, out):
    shutil.copytree(tiny_data, out)
    tokens = sum(read_lexicon(tiny_data / "lex/tiny.tsv.xz").values())
    build("--extend", lang="tiny", text="Zaun " * (tokens // 10))
    assert read_lexicon(out / "lex/tiny.tsv.xz")["Zaun"] == pytest.approx(tokens / 100, abs=1)


def test_extend_lists_the_answers_that_change_as_rules(run_fuge, tiny_data, out):
    shutil.copytree(tiny_data, out)
    done = run_fuge(
        "build", "tiny", "-", "--extend", "--out", out, input="Zwirgel Zwirgel Zwirgel Zwirgelflasche Haus\n"
    )
    assert done.stdout == "Zwirgelflasche\tZwirgel+flasche\t# was Zwirgelflasche\n"
    assert "the cuts of 1 of the text's 3 words change" in done.stderr


def test_a_rare_compound_of_an_added_text_counts_as_its_parts(run_fuge, tiny_data, out):
    shutil.copytree(tiny_data, out)
    run_fuge("build", "tiny", "-", "--extend", "--out", out, input="Gartenflasche\n", check=True)
    counts = read_lexicon(out / "lex/tiny.tsv.xz")
    assert (counts["Garten-flasche"], "Gartenflasche" in counts) == (1, False)
