"""Fuzz our parsers with atheris, all at the same time. Run it as `python -m tests.fuzz`.

Usage:
  fuzz [options] [PARSER...]
  fuzz [options] --here PARSER

The parsers are notation, rules, tables, json, conllu, annotated, models, languages and protocol.
The first input that fails at each place is kept in DIR/PARSER/failed, under the name of its case.

Options:
  --seconds=N  How long each runs. [default: 600]
  --timeout=N  An input that takes so many seconds has hung. Raise it on a busy machine. [default: 60]
  --out=DIR    For the logs, and for the inputs that the next run starts from. [default: build/fuzz]
  --here       Run one parser in this process.
  -h --help    Show this text.
"""

import logging
import os
import re
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

import atheris
from docopt import docopt

from .mutations import mutate

# One input that takes more megabytes than this is a failure.
LIMITS = ["-rss_limit_mb=3000", "-max_len=6000", "-entropic_scale_per_exec_time=1"]
# Coverage slows the code down, and that of these modules would lead the fuzzer away from the parsers.
NO_PARSERS = [
    "fuge.index",
    "fuge.engine",
    "fuge.runtime",
    "fuge.dictionary.lemmas",
    "fuge.methods.frequency",
    "fuge.methods.ranker",
    "fuge.structure.cyk",
]


def fuzz(parser, folder, seconds, timeout):
    os.environ["FUGE_CACHE"] = os.path.join(os.devnull, "none")  # indexes of fuzzed files are not worth keeping
    logging.disable()
    # It is never left, since fuge imports much only on demand.
    atheris.instrument_imports(include=["fuge"], exclude=NO_PARSERS).__enter__()
    from fuge import FugeError

    from .parsers import CASES

    cases = [case for case in CASES.values() if case.parser == parser]
    for number, case in enumerate(cases):
        for n, seed in enumerate(case.seeds):
            (folder / "inputs" / f"{case.read.__name__}-{n}").write_bytes(bytes([number]) + seed)

    def run(data):
        """The first byte chooses the case. The run goes on after an exception, to find the others too."""
        read = cases[sum(data[:1]) % len(cases)].read
        try:
            read(data[1:])
        except FugeError:
            pass
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if "site-packages" not in frame.filename and "fuge" in frame.filename]
            place = (ours or frames)[-1]
            path = (
                folder / "failed" / f"{read.__name__}-{type(error).__name__}-{Path(place.filename).stem}-{place.lineno}"
            )
            if not path.exists():
                path.write_bytes(data[1:])
                traceback.print_exc()

    flags = [f"-max_total_time={seconds}", f"-artifact_prefix={folder}/failed/", *LIMITS]
    flags += [f"-timeout={timeout}", f"-report_slow_units={timeout}", "-print_final_stats=1", str(folder / "inputs")]
    atheris.Setup([sys.argv[0], *flags], run, custom_mutator=mutate)
    atheris.Fuzz()


def fuzz_all(parsers, out, seconds, timeout):
    """Returns whether all ended well."""
    with tempfile.TemporaryDirectory(prefix="fuge-fuzz-") as scratch:  # libFuzzer exits with no cleaning up
        processes = {}
        for parser in parsers:
            for name in ("inputs", "failed"):
                (out / parser / name).mkdir(parents=True, exist_ok=True)
            for earlier in (out / parser / "failed").iterdir():
                earlier.unlink()
            options = f"--seconds={seconds}", f"--timeout={timeout}", f"--out={out}"
            command = [sys.executable, "-m", __package__, *options, "--here", parser]
            with open(out / parser / "log", "wb") as log:
                processes[parser] = subprocess.Popen(
                    command, stdout=log, stderr=log, env=os.environ | {"TMPDIR": scratch}
                )
        statuses = {parser: process.wait() for parser, process in processes.items()}
    for parser, status in statuses.items():
        runs = re.search(rb"number_of_executed_units: (\d+)", (out / parser / "log").read_bytes())
        failed = sorted(path.name for path in (out / parser / "failed").iterdir())
        statuses[parser] = status or len(failed)
        verdict = f"FAILED, see {out / parser / 'log'}" if statuses[parser] else "ok"
        print(f"{parser}: {int(runs[1]) if runs else 0:,} inputs, {verdict}", *failed, sep="\n  ")
    return not any(statuses.values())


def main():
    arguments = docopt(__doc__)
    parsers, out = arguments["PARSER"], Path(arguments["--out"])
    times = int(arguments["--seconds"]), int(arguments["--timeout"])
    if arguments["--here"]:
        fuzz(parsers[0], out / parsers[0], *times)
    from .parsers import CASES

    known = list(dict.fromkeys(case.parser for case in CASES.values()))
    if unknown := set(parsers) - set(known):
        sys.exit(f"unknown parser {min(unknown)!r}; choose from {', '.join(known)}")
    sys.exit(not fuzz_all(parsers or known, out, *times))


if __name__ == "__main__":
    main()
