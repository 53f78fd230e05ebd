"""Score the splitter against gold files, beside the baseline that splits nothing.

Usage:
  fuge evaluate [options] [--] GOLD...

A gold row is a word, a tab, and its right analyses joined by " / ". The language comes from the
file's name, as in de.news.tsv, unless you give --lang. The shipped weights of the method corpus
were fitted on the project's own gold sets, so their scores on those files are not held-out.

With --folds, a file may be in any notation that `fuge train` reads. Each word is split by a
transducer that was trained on the other folds, and parts and trees are scored too.

Options:
  --format=NAME           table or json. [default: table]
  --json                  Short for --format=json.
  --errors                List each wrong answer.
  --lemmas                Score the lemmas, against the third column of the rows that have one.
  --plot=FILE             Draw the scores into a .png, .svg or .pdf file.
  --folds=N               Cross-validate each file in N folds.
  --seed=N                The seed of the bootstrap intervals and the folds. [default: 0]
  --input-encoding=NAME   The encoding of the gold files, if it is not detected.
  -h --help               Show this text.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from fuge import Options, Splitter
from fuge.cli.arguments import parse, splitter_options, splitter_usage, whole_number
from fuge.cli.training import TRAINING_USAGE, training_flags, training_settings
from fuge.errors import FileError, OptionError, check_encoding
from fuge.evaluation.parts import by_size
from fuge.evaluation.plot import check_plot, plot_scores
from fuge.evaluation.report import Agreements, as_error_list, as_fold_table, as_json, as_table, fold_records
from fuge.evaluation.results import GoldSet, Result, assess, baseline
from fuge.evaluation.sets import named_language, read_sets, set_names
from fuge.files.streams import display_name
from fuge.language.folders import canonical_name, search_path
from fuge.language.language import Language

FORMATS = ("table", "json")


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + TRAINING_USAGE + splitter_usage(), argv)
    options, seed = Options.of(splitter_options(arguments)), whole_number(arguments, "--seed", least=0)
    if arguments["--format"] not in FORMATS:
        raise OptionError(f"unknown format {arguments['--format']!r}; choose from {', '.join(FORMATS)}")
    if encoding := arguments["--input-encoding"]:
        check_encoding(encoding)
    if arguments["--lemmas"]:
        return _evaluate_lemmas(arguments, options)
    if plot := arguments["--plot"]:
        check_plot(Path(plot))
    agreements: Agreements = {}
    if arguments["--folds"] is not None:
        results, agreements = _cross_validate(arguments, options, seed)
    elif flags := training_flags(arguments):
        raise OptionError(f"{flags[0]} needs --folds")
    else:
        results = _evaluate(read_sets(arguments["GOLD"], arguments["--lang"], options.data, encoding), options, seed)
    if arguments["--json"] or arguments["--format"] == "json":
        more = {"cross_validation": fold_records(agreements)} if agreements else {}
        sys.stdout.write(as_json(results, arguments["--errors"], **more))
    else:
        sys.stdout.write(as_table(results) + ("\n" + as_fold_table(agreements) if agreements else ""))
        sys.stdout.write("\n" + as_error_list(results) if arguments["--errors"] else "")
    if plot:
        sys.stdout.flush()
        plot_scores(results, Path(plot))


def _splitters(sets: Sequence[GoldSet], options: Options) -> dict[str, Splitter]:
    languages = {gold.lang: gold.name for gold in sets}
    for lang, name in languages.items():  # an unknown one fails before any is compiled
        try:
            Language.of(replace(options, lang=lang), may_be_bare=options.method == "wfst" and bool(options.model))
        except OptionError as error:
            raise OptionError(f"{name}: {error}; a file's name gives its language, unless --lang does") from None
    return {lang: Splitter(**asdict(replace(options, lang=lang))) for lang in languages}


def _evaluate_lemmas(arguments: dict[str, Any], options: Options) -> None:
    from fuge.evaluation.lemmas import assess_lemmas, lemma_json, lemma_table

    if flags := [flag for flag in ("--plot", "--folds") if arguments[flag] is not None] + training_flags(arguments):
        raise OptionError(f"--lemmas takes no {flags[0]}")
    sets = read_sets(arguments["GOLD"], arguments["--lang"], options.data, arguments["--input-encoding"])
    for path, gold in zip(arguments["GOLD"], sets, strict=True):
        if not any(row.lemmas for row in gold.rows):
            raise FileError(display_name(path), "no row has lemmas; they stand in a third column, joined by spaces")
    splitters, results = _splitters(sets, options), []
    for gold in sets:
        rows = [row for row in gold.rows if row.lemmas]
        answers = [splitters[gold.lang].analyse(row.word) for row in rows]
        results.append(assess_lemmas(gold.name, options.method, rows, answers))
    write = lemma_json if arguments["--json"] or arguments["--format"] == "json" else lemma_table
    sys.stdout.write(write(results, arguments["--errors"]))


def _evaluate(sets: Sequence[GoldSet], options: Options, seed: int) -> list[Result]:
    splitters, results = _splitters(sets, options), []
    for gold in sets:
        answers = [splitters[gold.lang].analyse(row.word) for row in gold.rows]
        results += [assess(gold, options.method, answers, seed), baseline(gold, seed)]
    return results


def _cross_validate(arguments: dict[str, Any], options: Options, seed: int) -> tuple[list[Result], Agreements]:
    from fuge.evaluation.folds import cross_validate
    from fuge.methods.wfst.training import read_compounds

    n, settings, paths = whole_number(arguments, "--folds", least=2), training_settings(arguments), arguments["GOLD"]
    if options.model:
        raise OptionError("--folds trains its own models, so it takes no --model")
    if options.lexicon and not Path(options.lexicon).is_file():
        raise FileError(display_name(options.lexicon), "--folds reads the lexicon for each fold, so it must be a file")
    if arguments["--method"] is None and options.use_counts:
        options = replace(options, method="wfst")
    results: list[Result] = []
    agreements: Agreements = {}
    for path, name in zip(paths, set_names(paths), strict=True):
        lang = arguments["--lang"] or named_language([path], options.data) or options.lang
        own = replace(options, lang=canonical_name(lang, search_path(options.data)))
        found = cross_validate(read_compounds([path], own, arguments["--input-encoding"]), n, settings, own, seed)
        gold = GoldSet(name, own.lang, found.rows)
        results += [assess(gold, own.method, found.answers, seed), baseline(gold, seed)]
        agreements[name] = {unit: by_size(overlaps) for unit, overlaps in found.overlaps.items() if overlaps}
    return results, agreements
