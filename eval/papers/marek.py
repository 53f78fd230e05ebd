"""Repeat the experiments of Marek (2006), and measure the default transducer.

Usage:
  marek.py [--only=LIST] [--folds=N] CORPORA

CORPORA holds annotated/ and gold/. Marek's own corpus is not to be had, so TAGH's segments stand in
for it, with the words spelt out again from their lemmas.

Options:
  --only=LIST   Some of splitter, structure and default. [default: splitter,structure,default]
  --folds=N     [default: 10]
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from fuge import OptionError, Options, Splitter
from fuge.cli.arguments import whole_number
from fuge.cli.scripts import run_script
from fuge.evaluation.folds import cross_validate, fold_options
from fuge.evaluation.gold import read_gold
from fuge.evaluation.parts import agreement
from fuge.evaluation.quarters import is_set_aside
from fuge.evaluation.scoring import score
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.settings import PRESETS, Settings
from fuge.methods.wfst.training import read_compounds
from fuge.structure.parser import TreeParser
from tables import markdown

# Tables 9 to 11: precision, recall and accuracy. Table 12: binding, source of the parts, and accuracy.
SPLITTERS = {
    "M1": "97.9 / 96.2 / 95.8",
    "M2": "98.0 / 96.3 / 96.0",
    "M3": "98.3 / 96.8 / 96.6",
    "M4": "98.5 / 97.1 / 96.9",
    "M5": "99.3 / 99.3 / 99.1",
    "M6": "99.4 / 99.4 / 99.2",
}
STRUCTURES = {
    "S1": ("left", "M6", "96.0"),
    "S2": ("left", "gold", "97.0"),
    "S3": ("right", "M6", "96.0"),
    "S4": ("right", "gold", "97.0"),
}
LANGUAGES = ("de", "sv", "da")
FORCED = Options(method="wfst", force_split=True, use_vectors=False)


def percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:.1f}"


def _wikidata(corpora: Path, lang: str) -> tuple[list[Compound], Options]:
    options = replace(FORCED, lang=lang, depth="top")
    return read_compounds([corpora / "gold" / "public" / f"{lang}.wikidata.tsv"], options), options


def splitter_table(corpora: Path, n: int) -> str:
    sets = {"TAGH": (read_compounds([corpora / "annotated" / "tagh-segments.txt"], FORCED), FORCED)}
    sets |= {f"{lang}.wikidata": _wikidata(corpora, lang) for lang in LANGUAGES}
    rows = []
    for name, settings in {**PRESETS, "default": Settings()}.items():
        row = [name, SPLITTERS.get(name, "")]
        for compounds, options in sets.values():
            found = agreement(cross_validate(compounds, n, settings, options).overlaps["parts"])
            row.append(" / ".join(map(percent, (found.precision, found.recall, found.complete_match))))
        rows.append(row)
    return markdown(["P / R / A", "Marek", *sets], rows)


def structure_table(corpora: Path, n: int) -> str:
    """The splitter learns from all of TAGH's segments, and the words that have a bracketing are scored."""
    files = [corpora / "annotated" / name for name in ("tagh-segments.txt", "compoundtree.corpus")]
    verdicts: dict[str, list[tuple[int, bool]]] = {name: [] for name in STRUCTURES}
    for options, testing in fold_options(read_compounds(files, FORCED), n, PRESETS["M6"], FORCED):
        splitter = Splitter(**asdict(options))
        for name, (binding, source, _) in STRUCTURES.items():
            parser = TreeParser.trained(replace(options, structure="operators", binding=binding))
            for gold in (compound for compound in testing if compound.shape is not None):
                parts = gold.analysis if source == "gold" else splitter.analyse(gold.analysis.word)
                right = parts.boundaries == gold.analysis.boundaries and parser.shape(parts) == gold.shape
                verdicts[name].append((len(gold.analysis.parts), right))
    rows = [
        [name, *STRUCTURES[name], *(share_right([right for size, right in own if size >= least]) for least in (2, 3))]
        for name, own in verdicts.items()
    ]
    return markdown(["", "binding", "parts", "Marek", "all words", "three parts or more"], rows, labels=3)


def share_right(verdicts: Sequence[bool]) -> str:
    return f"{percent(sum(verdicts) / len(verdicts))} of {len(verdicts):,}"


def default_table(corpora: Path, n: int) -> str:
    rows = []
    for lang in LANGUAGES:
        compounds, options = _wikidata(corpora, lang)
        found = cross_validate(compounds, n, Settings(), options)
        pairs = [pair for pair in zip(found.rows, found.answers, strict=True) if is_set_aside(pair[0].word)]
        right = [answer.boundaries in row.accepted for row, answer in pairs]
        rows.append([f"{lang}.wikidata", f"the other {n - 1} folds", share_right(right), "", ""])
    gold = [row for row in read_gold(corpora / "gold" / "everyday" / "de.everyday.tsv") if is_set_aside(row.word)]
    splitter = Splitter("de", method="wfst")
    plain = score(gold, [splitter.analyse(row.word).boundaries for row in gold])
    right_words = f"{percent(plain.accuracy)} of {len(gold)}"
    rows.append(["de.everyday", "the shipped model", right_words, percent(plain.f1), percent(plain.broken)])
    return markdown(["set-aside quarter", "trained on", "words right", "F1", "plain words broken"], rows, labels=2)


TABLES = {"splitter": splitter_table, "structure": structure_table, "default": default_table}


def main(arguments: dict[str, Any]) -> None:
    names = arguments["--only"].split(",")
    if unknown := set(names) - set(TABLES):
        raise OptionError(f"unknown table {min(unknown)!r}; choose from {', '.join(TABLES)}")
    for name in names:
        print(TABLES[name](Path(arguments["CORPORA"]), whole_number(arguments, "--folds", least=2)), flush=True)


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
