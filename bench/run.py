"""Time fuge and its peers in turn, on one core, and print medians and ratios as Markdown. Linux only.

Usage:
  run.py [options] CORPORA

CORPORA holds running text as news/<lang>.txt.xz, and may hold names of products as shop/<lang>.txt.xz.

Options:
  --langs=LIST     [default: de]
  --methods=LIST   With :lemmas after it, a method is asked for lemmas too. [default: corpus]
  --peers=LIST     [default: CharSplit,tantivy,Lucene,HanTa,Voikko,Hunspell]
  --rounds=N       [default: 5]
  --scaling        Also time the filter with two jobs, and on ten times the input.
  -h --help        Show this text.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

from docopt import docopt

import contestant
from loads import write_loads
from peers import PEERS, Missing

OURS = "fuge:corpus"
COLUMNS = {
    "unseen": ("Unseen words a second", ",.0f"),
    "listed": ("Listed words a second", ",.0f"),
    "news": ("Tokens of news a second", ",.0f"),
    "shop": ("Tokens of a shop a second", ",.0f"),
    "memory": ("Peak MB", ".0f"),
    "start": ("One word, seconds", ".2f"),
    "cold": ("First use, seconds", ".1f"),
    "cold memory": ("First use, peak MB", ".0f"),
    "disk": ("Indexes, MB", ".0f"),
}
# The peer that each method is held against.
HELD_AGAINST = {"corpus": "tantivy", "frequency": "HanTa", "lemma": "HanTa", "wfst": "HanTa", "morphology": "HanTa"}


def on_one_core(*arguments: object, **environment: str) -> tuple[float, str]:
    """Run Python. Returns the seconds that it took, and what it printed."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        # Without its bytecode CharSplit takes seven times as long to start.
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | environment,
        preexec_fn=lambda: os.sched_setaffinity(0, {max(os.sched_getaffinity(0))}),
        capture_output=True,
        text=True,
    )
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - start, done.stdout


def one_round(name: str, lang: str, loads: dict[str, Path], one_word: Path) -> dict[str, float]:
    results = {
        load: json.loads(on_one_core(contestant.__file__, name, lang, load, path)[1]) for load, path in loads.items()
    }
    figures = {load: result["rate"] for load, result in results.items()}
    if name not in ("Lucene", "Hunspell"):  # these run in processes of their own
        figures["memory"] = max(results[load]["megabytes"] for load in ("listed", "unseen"))
    if name.startswith("fuge:"):
        _, method, *form = name.split(":")
        command = ["-m", "fuge", "split", "--lang", lang, "--method", method, "--format", *(form or ["tsv"]), one_word]
    else:
        command = [contestant.__file__, name, lang, "listed", one_word]
    figures["start"] = on_one_core(*command)[0]
    if name.startswith(OURS):
        with tempfile.TemporaryDirectory() as empty:
            figures["cold"], printed = on_one_core(
                contestant.__file__, name, lang, "listed", one_word, FUGE_CACHE=empty
            )
            figures["cold memory"] = json.loads(printed)["megabytes"]
            figures["disk"] = sum(path.stat().st_size for path in Path(empty).rglob("*")) / 1e6
    return figures


def installed(names: list[str], lang: str) -> list[str]:
    found = []
    for peer in PEERS:
        if peer.name in names and lang in peer.languages:
            try:
                peer(lang).close()
                found.append(peer.name)
            except Missing as error:
                print(f"skipping {peer.name}: {error}", file=sys.stderr)
    return found


def compare(lang: str, names: list[str], loads: dict[str, Path], rounds: int) -> None:
    one_word = loads["listed"].with_suffix(".one")
    one_word.write_text(loads["listed"].read_text("utf-8").split("\n")[0], "utf-8")
    samples = defaultdict(list)
    for name in names:  # fills the caches
        on_one_core(contestant.__file__, name, lang, "listed", one_word)
    for _ in range(rounds):
        for name in names:
            for column, value in one_round(name, lang, loads, one_word).items():
                samples[name, column].append(value)
    medians = {key: median(values) for key, values in samples.items()}

    print(f"\n| {lang} | " + " | ".join(title for title, _ in COLUMNS.values()) + " |")
    print("|---|" + "---:|" * len(COLUMNS))
    for name in names:
        cells = [
            format(medians[name, key], form) if (name, key) in medians else "" for key, (_, form) in COLUMNS.items()
        ]
        print(f"| {name.replace(':', ' ')} | " + " | ".join(cells) + " |")
    for name in filter(lambda name: name.startswith("fuge:"), names):
        if (peer := HELD_AGAINST[name.split(":")[1]]) in names:
            cells = [
                f"{medians[name, key] / medians[peer, key]:.2f}" if (peer, key) in medians else "" for key in COLUMNS
            ]
            if (name, "cold") in medians and "CharSplit" in names:
                starts = medians[name, "cold"] / medians["CharSplit", "start"]
                cells[list(COLUMNS).index("cold")] = f"{starts:.1f} × CharSplit's one word"
            print(f"| {name.replace(':', ' ')}, times {peer} | " + " | ".join(cells) + " |")
    sys.stdout.flush()


def run_filter(lang: str, path: Path, jobs: int) -> tuple[float, float]:
    """The seconds and the peak MB of `fuge split` on a file."""
    start, megabytes = time.perf_counter(), 0.0
    command = [sys.executable, "-m", "fuge", "split", f"--lang={lang}", f"--jobs={jobs}", path]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            try:
                megabytes = contestant.peak_megabytes(process.pid)
            except (OSError, TypeError):  # it has just ended
                break
            time.sleep(0.02)
    return time.perf_counter() - start, megabytes


def scale(lang: str, loads: dict[str, Path], rounds: int) -> None:
    words = "".join(loads[load].read_text("utf-8") + "\n" for load in ("listed", "unseen"))
    small, large = (loads["listed"].with_suffix(f".{size}") for size in ("small", "large"))
    small.write_text(words * 2, "utf-8")
    large.write_text(words * 20, "utf-8")
    runs = [[run_filter(lang, *run) for run in ((small, 1), (large, 1), (large, 2))] for _ in range(rounds)]
    (short, little), (long, much), (shared, _) = (
        [*map(median, zip(*run, strict=True))] for run in zip(*runs, strict=True)
    )
    print(f"\nThe filter on {20 * words.count(chr(10)):,} words takes {long:.1f} s and {much:.0f} MB:")
    print(f"{long / short:.1f} times the time and {much / little:.2f} times the memory of a tenth of them.")
    print(f"Two jobs are {long / shared:.2f} times as fast as one.")


def main() -> None:
    arguments = docopt(__doc__)
    rounds = int(arguments["--rounds"])
    with tempfile.TemporaryDirectory() as folder:
        for lang in arguments["--langs"].split(","):
            loads = write_loads(lang, Path(arguments["CORPORA"]), Path(folder))
            ours = [f"fuge:{method}" for method in arguments["--methods"].split(",")]
            compare(lang, ours + installed(arguments["--peers"].split(","), lang), loads, rounds)
            if arguments["--scaling"]:
                scale(lang, loads, rounds)


if __name__ == "__main__":
    main()
