"""Time fuge's interfaces beside tantivy, and print their speeds as multiples of tantivy's.

Usage:
  speed.py [options] [--] CORPORA [ROW...]

CORPORA holds running text as news/<lang>.txt.xz, and names of products likewise in shop/ and goods/.
A ROW is a group ({groups}) or the name of a row. By default it is the group core.
`peers` and `start` print tables of their own, for the first language. The rows server and start need Linux.

fuge and tantivy take turns on the same words. Each round starts with nothing remembered, and the best one counts.
It is processor time, without the start of the process and the loading.

Options:
  --langs=LIST  With commas between, or `all` for those that tantivy has. [default: de]
  --words=N     The unseen words of a round. [default: 20000]
  --tenfold     Also show how much longer ten times as many words take.
  --rates       Also show the words a second.
  --rounds=N    [default: 5]
  --seed=N      It draws the unseen words. [default: 0]
  -h --help     Show this text.
"""

from __future__ import annotations

import gc
import math
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parents[1] / "eval"))

from costs import TABLES
from fuge import OptionError
from fuge.cli.arguments import whole_number
from fuge.cli.scripts import run_script
from interfaces import GROUPS, Job, Row, each
from loads import TEXTS, Loads, words_in
from peers import Tantivy


def seconds(row: Row, loads: Loads, lines: list[str]) -> float:
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        work = row.prepare(job := Job(loads.lang, lines, loads.spare, Path(folder), stack))
        gc.collect()
        start = job.clock()
        _answers = work()  # they are freed after the clock has stopped
        return job.clock() - start


def cells(rows: list[Row], loads: Loads, arguments: dict[str, Any]) -> Iterator[str]:
    tantivy, words = Tantivy(loads.lang), whole_number(arguments, "--words")
    batch = Row("tantivy", lambda job: partial(tantivy.split_many, job.lines))
    by_line = Row("tantivy", lambda job: each(tantivy.split_text, job.lines))
    for row in rows:
        lines = loads.lines(row.load, max(2, round(words * row.share)))
        if not lines:
            yield ""
            continue
        turns = {
            "ours": (row, lines),
            "theirs": (by_line if row.load in TEXTS else batch, loads.lines(row.load, words)),
        }
        if row.loads_itself:
            turns["loading"] = row, []
        if arguments["--tenfold"] and row.load not in TEXTS:
            turns["tenfold"] = row, loads.lines(row.load, 10 * len(lines))
        gc.freeze()  # the benchmark's own objects would slow each collection down
        best: dict[str, float] = {}
        for _ in range(whole_number(arguments, "--rounds")):
            for turn, (who, given) in turns.items():
                best[turn] = min(best.get(turn, math.inf), seconds(who, loads, given))
        loading = best.get("loading", 0)
        rate, their_rate = (
            len(words_in(lines)) / (best["ours"] - loading),
            len(words_in(turns["theirs"][1])) / best["theirs"],
        )
        notes = [f"{rate:,.0f}/s"] * arguments["--rates"]
        if "tenfold" in best:
            notes.append(f"×{(best['tenfold'] - loading) / (best['ours'] - loading):.1f}")
        yield f"{rate / their_rate:#.{2 if rate < their_rate else 3}g}" + f" ({', '.join(notes)})" * bool(notes)


def rows_named(name: str) -> list[Row]:
    found = GROUPS.get(name) or [row for group in GROUPS.values() for row in group if row.name == name]
    if not found:
        raise OptionError(f"no group and no row is named {name!r}")
    return found


def show(table: Iterator[list[str]]) -> None:
    heading = next(table)
    print(f"\n| {' | '.join(heading)} |\n|---|" + "---:|" * (len(heading) - 1))
    for row in table:
        print(f"| {' | '.join(row)} |", flush=True)


def main(arguments: dict[str, Any]) -> None:
    names = arguments["ROW"] or ["core"]
    rows = [row for name in names if name not in TABLES for row in rows_named(name)]
    langs = list(Tantivy.languages) if arguments["--langs"] == "all" else arguments["--langs"].split(",")
    loads = [Loads(lang, Path(arguments["CORPORA"]), int(arguments["--seed"])) for lang in langs]
    if rows:
        found = zip([row.name for row in rows], *(cells(rows, own, arguments) for own in loads), strict=True)
        show(chain([["Times the speed of tantivy", *langs]], map(list, found)))
    for name in filter(TABLES.__contains__, names):
        show(TABLES[name](loads[0]))


if __name__ == "__main__":
    sys.exit(run_script(__doc__.format(groups=", ".join(GROUPS)), main))
