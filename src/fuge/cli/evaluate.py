"""Score the splitter against gold files, beside the baseline that splits nothing.

Usage:
  fuge evaluate [options] [--] GOLD...

A gold row is a word, a tab, and its right analyses joined by " / ". The language comes from the
file's name, as in de.news.tsv, unless you give --lang. The shipped weights of the method corpus
were fitted on the project's own gold sets, so their scores on those files are not held-out.

Options:
  --format=NAME           table or json. [default: table]
  --json                  Short for --format=json.
  --errors                List each wrong answer.
  --plot=FILE             Draw the scores into a .png, .svg or .pdf file.
  --seed=N                The seed of the bootstrap intervals. [default: 0]
  --input-encoding=NAME   The encoding of the gold files, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

from fuge import Options, Splitter
from fuge.cli.arguments import parse, splitter_options, splitter_usage, whole_number
from fuge.errors import OptionError
from fuge.evaluation.plot import check_plot, plot_scores
from fuge.evaluation.report import as_error_list, as_json, as_table
from fuge.evaluation.results import GoldSet, Result, assess, baseline
from fuge.evaluation.sets import read_sets
from fuge.language.folders import find_language
from fuge.reading import check_encoding

FORMATS = ("table", "json")


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + splitter_usage(), argv)
    options, seed = Options.of(splitter_options(arguments)), whole_number(arguments, "--seed", least=0)
    if arguments["--format"] not in FORMATS:
        raise OptionError(f"unknown format {arguments['--format']!r}; choose from {', '.join(FORMATS)}")
    if encoding := arguments["--input-encoding"]:
        check_encoding(encoding)
    if plot := arguments["--plot"]:
        check_plot(Path(plot))
    sets = read_sets(arguments["GOLD"], arguments["--lang"], options.data, encoding)
    results = _evaluate(sets, options, seed)
    if arguments["--json"] or arguments["--format"] == "json":
        sys.stdout.write(as_json(results, arguments["--errors"]))
    else:
        sys.stdout.write(as_table(results) + ("\n" + as_error_list(results) if arguments["--errors"] else ""))
    if plot:
        sys.stdout.flush()
        plot_scores(results, Path(plot))


def _evaluate(sets: Sequence[GoldSet], options: Options, seed: int) -> list[Result]:
    languages = dict.fromkeys(gold.lang for gold in sets)
    for lang in languages:  # an unknown one fails before any is compiled
        find_language(lang, options.data, options.lexicon)
    splitters = {lang: Splitter(**asdict(replace(options, lang=lang))) for lang in languages}
    results = []
    for gold in sets:
        answers = [splitters[gold.lang].analyse(row.word) for row in gold.rows]
        results += [assess(gold, options.method, answers, seed), baseline(gold, seed)]
    return results
