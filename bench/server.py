"""Time `fuge serve` against the filter, and load it with good and bad clients.

Usage:
  server.py [options] NEWS

NEWS is a folder of running text, such as corpora/news; its de.txt.xz gives the words.
The peak memory is read from /proc, so it is shown on Linux only.

Options:
  --words=N   Words for each client. [default: 100000]
  --line=N    Megabytes in the line that is too long. [default: 1000]
"""

from __future__ import annotations

import json
import os
import random
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pool, Process
from pathlib import Path
from statistics import median

from docopt import docopt

from fuge import Splitter
from fuge.files.reading import read_lines
from fuge.server import Client

FUGE = [sys.executable, "-m", "fuge"]
CLIENTS = 8
ROUNDS = 3
# The bulk load is this many times a client's, so that the filter's start hardly counts.
BULK = 10


def seconds(work: Callable[[], object], rounds: int = ROUNDS) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def round_trips(folder: Path) -> float:
    """Returns the time that a new process takes."""
    word = "Lösungsmittel\n".encode()
    process = seconds(lambda: subprocess.run([*FUGE, "split"], input=word, capture_output=True, check=True), 7)
    with Client(folder) as client, open(folder / "in", "wb", 0) as requests, open(folder / "out", "rb") as answers:
        trips = {
            "client": seconds(lambda: client.split("Lösungsmittel"), 2000),
            "plain pipes": seconds(lambda: (requests.write(word), answers.readline()), 2000),
        }
    print(f"one word, new process: {process * 1e3:.0f} ms")
    for name, trip in trips.items():
        print(f"one word, {name}: {trip * 1e6:.0f} µs, 1/{process / trip:.0f} of a new process")
    return process


def bulk(folder: Path, words: list[str], start_up: float) -> None:
    path = folder.parent / "words"
    path.write_text("\n".join(words) + "\n", "utf-8")
    filtered = seconds(lambda: subprocess.run([*FUGE, "split", path], stdout=subprocess.DEVNULL, check=True))
    filtered -= start_up
    words = path.read_text("utf-8").split()  # as a program would have them
    with Client(folder) as client:
        served = seconds(lambda: client.ask(words))
    print(f"bulk, filter without its start: {len(words) / filtered:,.0f} words/s")
    print(f"bulk, client: {len(words) / served:,.0f} words/s, {filtered / served:.2f} of the filter")


def good_client(folder: Path, words: list[str]) -> list[str]:
    with Client(folder) as client:
        return client.notate_many(words)


def endless_client(folder: Path, words: list[str]) -> None:
    with Client(folder) as client:
        while True:
            client.ask(words)


def deaf_client(folder: Path, words: list[str]) -> None:
    for name in ("deaf.in", "deaf.out"):
        os.mkfifo(folder / name)
    os.open(folder / "deaf.out", os.O_RDWR)
    (folder / "in").write_text(json.dumps({"requests": "deaf.in", "reply": "deaf.out"}) + "\n")
    with open(folder / "deaf.in", "w") as requests:
        while True:
            print(json.dumps({"words": words[:1000]}), file=requests, flush=True)


def crowd(folder: Path, vocabulary: list[str], size: int) -> None:
    loads = [random.Random(number).choices(vocabulary, k=size) for number in range(CLIENTS)]
    doomed, deaf = (Process(target=client, args=(folder, loads[0])) for client in (endless_client, deaf_client))
    doomed.start()
    deaf.start()
    with Pool(CLIENTS) as pool:
        waiting = pool.starmap_async(good_client, [(folder, load) for load in loads], chunksize=1)
        waiting.wait(0.3)
        doomed.kill()
        answers = waiting.get()
    deaf.kill()
    splitter = Splitter()
    right = sum(answer == splitter.notate_many(load) for answer, load in zip(answers, loads, strict=True))
    print(f"{right} of {CLIENTS} clients got all their {size:,} answers in order, beside a killed and a deaf one")


def long_line(folder: Path, megabytes: int) -> None:
    def send() -> None:
        with open(folder / "in", "wb") as requests:
            for _ in range(megabytes):
                requests.write(b"a" * 1_000_000)
            requests.write("\nLösungsmittel\n".encode())

    with open(folder / "out", encoding="utf-8") as answers:
        start = time.perf_counter()
        threading.Thread(target=send).start()
        for _ in range(2):
            print(f"line of {megabytes} MB: {answers.readline().strip()!r} after {time.perf_counter() - start:.3f} s")


def main() -> None:
    arguments = docopt(__doc__)
    size = int(arguments["--words"])
    running = re.findall(r"[^\W\d_]+", " ".join(read_lines(Path(arguments["NEWS"]) / "de.txt.xz")))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "run"
        server = subprocess.Popen([*FUGE, "serve", folder], stderr=subprocess.PIPE, text=True)
        try:
            if not any("ready" in line for line in server.stderr):
                sys.exit("the server did not start")
            bulk(folder, random.Random(0).choices(running, k=BULK * size), round_trips(folder))
            crowd(folder, running, size)
            long_line(folder, int(arguments["--line"]))
            with suppress(OSError):
                peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
                print(f"the server's peak memory: {int(peak[1]) / 1024:.0f} MB")
        finally:
            server.terminate()
            server.wait()


if __name__ == "__main__":
    main()
