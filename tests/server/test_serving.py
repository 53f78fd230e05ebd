"""What clients get: their own answers, in order, whatever the others do."""

import json
import os
import random
import select
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from fuge import Options
from fuge.server import Client, ServerError, protocol, splitters

ANSWER = "Fußball\tFuß+ball"


def connect(server, name):
    """A connection by hand: its pipe for requests, and its reader."""
    reader = server.reader(f"{name}.out")
    os.mkfifo(server.folder / f"{name}.in")
    server.send({"requests": f"{name}.in", "reply": f"{name}.out"})
    assert reader.json() == {"version": 1}
    return open(server.folder / f"{name}.in", "wb", buffering=0), reader


def test_a_shell_can_ask_again_and_again(server):
    script = """mkfifo mine; for n in $(seq 20); do
        echo Fußball > in; head -n 1 out
        echo '{"words": ["Fußball"], "format": "notation", "reply": "mine"}' > in; head -n 1 mine
    done"""
    done = subprocess.run(["sh", "-c", script], cwd=server.folder, capture_output=True, encoding="utf-8", timeout=120)
    assert done.stdout.splitlines() == [ANSWER, '{"answers":["Fuß+ball"]}'] * 20


@pytest.mark.parametrize(
    ("flags", "line", "answer"),
    [
        ([], " Fußball\r\n".encode("cp1252"), ANSWER),
        (["--format=parts"], "FuÃŸball\n", "Fuß ball"),
        (["--format=terms"], "Fußball!\n", "fussball fuss ball"),
        (["--text", "--marker=|"], "der Fußball.\n", "der Fuß|ball."),
    ],
)
def test_plain_lines_are_answered_as_by_the_filter(start, flags, line, answer):
    assert start(*flags).ask(line) == answer


def test_eight_clients_get_their_own_answers_while_one_is_killed_and_one_never_reads(server):
    deaf, _ = connect(server, "deaf")
    os.set_blocking(deaf.fileno(), False)
    request = json.dumps({"words": ["Fußball"] * 200}).encode() + b"\n"
    code = "import sys, fuge.server as s; c = s.Client(sys.argv[1]); print(flush=True)\nwhile 1: c.ask(['a'] * 9999)"
    doomed = subprocess.Popen([sys.executable, "-c", code, server.folder], stdout=subprocess.PIPE)
    doomed.stdout.readline()

    def work(name):
        with Client(server.folder) as client:
            for first in range(0, 2000, 100):
                numbers = range(first, first + 100)
                answers = client.split_many([f"{name}{n} Fußball" for n in numbers])
                assert answers == [(f"{name}{n} Fuß", "ball") for n in numbers]
                for _ in range(10):
                    deaf.write(request)
            doomed.kill()

    try:
        with deaf, ThreadPoolExecutor(8) as pool:
            list(pool.map(work, "abcdefgh"))
            # A server that is only behind makes room in the pipe again, so write until it has stopped doing that.
            writes = (deaf.write(request) if select.select([], [deaf], [], 1)[1] else "full" for _ in range(20_000))
            assert "full" in writes, "the server should have stopped reading the client that never reads"
    finally:
        doomed.kill()
        doomed.communicate()
    assert sorted(os.listdir(server.folder)) == ["deaf.in", "deaf.out", "in", "out"]


def test_a_request_chooses_language_options_and_format(server):
    with Client(server.folder, lang="tiny", depth="top", force_split=True) as client:
        assert len(client.split("Kinderbuchautor")) == 2
        assert client.ask(["Fußball"], "analysis")[0]["parts"][0]["text"] == "Fuß"
    with Client(server.folder) as client:
        assert client.ask(["Wasser\nFußball", "?"], "query") == ["wasser fuss ball", ""]
        assert client.split("Kinderbuchautor") == ("Kinder", "buch", "autor")
        assert client.split_many(["a\nb", "\udc80", "", *["x" * 200] * 3000])[:3] == [("a\nb",), ("\udc80",), ("",)]


def test_wrong_requests_are_refused_and_name_no_file(server):
    wrong = [({"options": {name: "x"}}, "cannot set") for name in ("lexicon", "data", "model", "rules", "min_freq")]
    wrong += [
        ({"lang": "../lex/tiny"}, "cannot name a language"),
        ({"lang": "xx"}, "unknown language"),
        ({"options": {"depth": "deep"}}, "unknown depth"),
        ({"format": "x"}, "unknown format"),
        ({"words": [1]}, "list of strings"),
        ({"words": ["Fußball"] * 1000}, "open a connection"),
        ({"version": 2}, "version"),
    ]
    reader = server.reader("mine")
    for number, (request, cause) in enumerate(wrong):
        server.send({"id": number, "words": ["a"], "reply": "mine", **request})
        answer = reader.json()
        assert answer["id"] == number and cause in answer["error"]


def test_a_language_that_loads_holds_up_no_other_client(start, tiny_data, tmp_path):
    data = shutil.copytree(tiny_data, tmp_path / "data")
    shutil.copy(data / "lex" / "tiny.tsv.xz", data / "lex" / "slow.tsv.xz")
    os.mkfifo(data / "affixes" / "slow.toml")  # loading waits on this for as long as the test likes
    server = start(data=data)
    os.mkfifo(server.folder / "mine")
    server.send({"words": ["Fußball"], "lang": "slow", "reply": "mine"})
    assert server.ask("Fußball\n") == ANSWER
    with Client(server.folder) as client:
        assert client.split("Fußball") == ("Fuß", "ball")
    server.process.terminate()
    server.await_message("stopping")
    server.process.terminate()  # a second signal ends the wait for that language
    assert server.process.wait(120) == 0


def test_only_a_few_splitters_are_kept(tiny_data, monkeypatch):
    monkeypatch.setattr(splitters, "MAX_SPLITTERS", 2)
    pool = splitters.Splitters(Options("tiny", "frequency", data=tiny_data), lambda: None)

    def find(threshold):
        job = pool.find({"threshold": threshold})
        try:
            while not next(job):
                time.sleep(0.01)
        except StopIteration as done:
            return done.value

    first, second = find(0.1), find(0.2)
    assert find(0.1) is first
    find(0.3)
    assert find(0.1) is first and find(0.2) is not second


def test_a_line_that_a_dead_client_left_unfinished_spoils_no_other(server):
    server.send("Wasser")
    server.await_message("without an end")
    assert server.ask("Fußball\n") == ANSWER
    with open(server.folder / "in", "wb", buffering=0) as lingering:
        lingering.write(b'{"words": ["Was')
        with Client(server.folder) as client:
            assert client.split("Fußball") == ("Fuß", "ball")


def test_a_long_line_is_refused_at_once_and_the_next_is_served(server):
    reader = server.reader()
    with open(server.folder / "in", "wb", buffering=0) as pipe:
        pipe.write(b"a" * (protocol.MAX_LINE + 1))
        assert reader.line().startswith("\terror: the line is longer")
        pipe.write(b"a" * 5_000_000 + "\nFußball\n".encode())
    assert reader.line() == ANSWER
    pipe, reader = connect(server, "mine")
    with pipe:
        pipe.write(b"a" * 5_000_000 + b'\n{"words": ' + json.dumps([""] * 10_001).encode() + b'}\n{"words": []}\n')
        assert "longer than" in reader.json()["error"]
        assert "10,000 words" in reader.json()["error"]
        assert reader.json() == {"answers": []}


@pytest.mark.parametrize(
    ("word", "error", "cause"),
    [("ä" * protocol.MAX_REQUEST, ServerError, "the one word 'ää"), (b"bytes", TypeError, "bytes")],
    ids=["oversized", "bytes"],
)
def test_a_client_keeps_its_connection_after_a_word_that_cannot_be_sent(server, word, error, cause):
    with Client(server.folder) as client:
        with pytest.raises(error, match=cause):
            client.split_many(["Wasser"] * 9000 + [word, "Wasser"])
        assert client.split("Fußball") == ("Fuß", "ball")
        longest = "a" * (protocol.MAX_REQUEST - len('{"words":[""],"format":"segments"}'))
        assert client.split(longest) == (longest,)


def test_rubbish_on_any_pipe_leaves_the_server_serving(server):
    chance = random.Random(5)
    values = [None, True, 1.5, -1, "", "tiny", "\0", "\ud800", "out", "mine", [], ["a"], [[]], {}, {"depth": []}]
    keys = ["id", "words", "lang", "options", "format", "reply", "requests", "version", "x"]
    lines = [chance.randbytes(40) for _ in range(200)] + [b"[" * 3000, b'{"a":' * 800, b'{"id":' + b"9" * 4000 + b"}"]
    for _ in range(1000):
        request = {"words": ["a"]} | {key: chance.choice(values) for key in chance.sample(keys, 2)}
        lines.append(json.dumps(request).encode())
    pipe, reader = connect(server, "mine")
    with pipe:
        for line in lines[200:]:
            pipe.write(line + b"\n")
            assert "failed" not in reader.json().get("error", "")
        server.send(b"\n".join(lines) + b"\n")
    with Client(server.folder) as client:
        assert client.split("Fußball") == ("Fuß", "ball")


def test_a_reply_pipe_that_is_never_read_is_closed_when_too_much_waits(server):
    server.reader("deaf")
    server.send((json.dumps({"words": ["Fußball"] * 200, "reply": "deaf"}) + "\n") * 1000)
    server.await_message("too many of its answers are unread")
    assert server.ask("Fußball\n") == ANSWER


def test_a_connection_s_pipe_takes_no_other_client_s_answer(server):
    pipe, reader = connect(server, "mine")
    with pipe:
        server.send({"words": ["theirs"], "reply": "mine.out"})
        server.await_message("belongs to a connection")
        pipe.write(b'{"words": ["ours"]}\n')
        assert reader.json() == {"answers": ["ours\tours"]}


def test_one_client_too_many_is_told_so(server):
    clients = [Client(server.folder) for _ in range(100)]
    with pytest.raises(ServerError, match="100 clients"):
        Client(server.folder)
    readers = [server.reader(name) for name in "ab"]
    server.send("".join(json.dumps({"words": ["a"], "reply": name}) + "\n" for name in "ab"))  # both in one read
    assert all("100 clients" in reader.json()["error"] for reader in readers)
    assert clients[0].split("Fußball") == ("Fuß", "ball")


def test_morphs_are_served_and_refused_for_a_language_with_no_grammar(server):
    with Client(server.folder, lang="de", method="morphology") as client:
        assert client.split("Arbeitstag") == ("Arbeits", "tag")
        assert client.ask(["Arbeitstag"], format="morphs") == ["Arbeitstag\tArbeit/N\\s#Tag <12>"]
    with Client(server.folder) as client:
        with pytest.raises(ServerError, match="none for 'tiny'"):
            client.ask(["Fußball"], format="morphs")
        assert client.split("Fußball") == ("Fuß", "ball")
