"""Measure the method morphology: its recognition rate, its splits, and its agreement with TAGH.

Usage:
  tagh.py CORPORA

CORPORA holds corpora/news/de.txt.xz, gold/ and annotated/tagh-segments.txt. Splits and agreement are
scored on the set-aside quarter of the words, which the stems were neither induced from nor tuned on.
"""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fuge import Options, Splitter
from fuge.cli.scripts import run_script
from fuge.evaluation.quarters import is_set_aside, only_set_aside
from fuge.evaluation.scoring import score
from fuge.evaluation.sets import read_sets
from fuge.files.reading import read_lines
from fuge.language.language import Language
from fuge.methods.morphology.analyser import Analyser
from fuge.methods.morphology.grammar import UNCLASSIFIED
from fuge.methods.morphology.sources import load_analyser
from fuge.methods.morphology.transducer import MODIFIER
from fuge.methods.wfst.annotated.compound import Compound
from fuge.methods.wfst.annotated.spelling import read_segments
from fuge.methods.wfst.annotated.tagh import parse_segments
from fuge.words.folding import fold
from systems import answers
from tables import markdown

LANG, METHOD = "de", "morphology"
GOLD = ("everyday/de.everyday.tsv", "public/de.cdec.tsv", "public/de.emea.tsv", "public/de.wikidata.tsv")
# What an analysis may be made of. Each level includes those before it.
LEVELS = ("stems with a word class", "all stems of the lexicon", "stems and the word list")
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*-?")


def level_of(token: str, analysers: Sequence[Analyser]) -> int:
    """The first level at which each run of letters has an analysis. A run before a hyphen may be a modifier."""
    *before, last = fold(token).split("-")
    for level, analyser in enumerate(analysers, 1):
        parses = [analyser.best(run) or analyser.best(run, end=MODIFIER) for run in before]
        parses += [analyser.best(last)] if last else []
        if all(parses):
            stems = [step.stem for parse in parses if parse for step in parse.steps if step.stem]
            return 0 if level == 1 and all(stem.word_class != UNCLASSIFIED for stem in stems) else level
    return len(LEVELS)


def recognition_table(text: Path) -> str:
    tokens = Counter(token for line in read_lines(text) for token in _WORD.findall(line))
    analysers = [load_analyser(Language(LANG), Options(), listed) for listed in (False, True)]
    levels = {token: level_of(token, analysers) for token in tokens}
    rows = []
    for level, name in enumerate(LEVELS):
        known = [count for token, count in tokens.items() if levels[token] <= level]
        rows.append([name, f"{sum(known) / tokens.total():.2%}", f"{len(known) / len(tokens):.2%}"])
    return markdown(["analysed with", f"{tokens.total():,} tokens", f"{len(tokens):,} types"], rows)


def split_table(gold: Path) -> str:
    rows = []
    for own in map(only_set_aside, read_sets([gold / name for name in GOLD])):
        found = score(own.rows, [answer.boundaries for answer in answers(own, {"method": METHOD})])
        shares = [f"{share:.3f}" for share in (found.precision, found.recall, found.f1)]
        rows.append([own.name, found.words, *shares, "" if found.broken is None else f"{found.broken:.1%}"])
    return markdown(["set", "words", "precision", "recall", "F1", "plain words broken"], rows)


def agreement(splitter: Splitter, row: Compound) -> dict[str, bool]:
    def morphs(segments: str) -> list[str]:
        return [fold(morph.text) for part in parse_segments(segments) for morph in part]

    found = splitter.analyse(word := row.analysis.word.capitalize())
    return {
        "the same boundaries": found.boundaries == row.analysis.boundaries,
        "the same lemmas": list(map(fold, found.lemmas)) == list(map(fold, row.lemmas)),
        "the same morphs": morphs(splitter.morphs(word)[0].segments) == morphs(row.segments),
    }


def agreement_table(segments: Path) -> str:
    """Rows with a hyphen are left out, since the word that is spelt out from them lacks it."""
    rows = read_segments(segments, Language(LANG).count)
    rows = [row for row in rows if is_set_aside(row.analysis.word) and "-" not in row.segments]
    splitter, same = Splitter(LANG, method=METHOD), Counter[str]()
    for row in rows:
        same.update(agreement(splitter, row))
    shares = [[name, f"{count / len(rows):.1%}"] for name, count in same.items()]
    return markdown(["as TAGH has it", f"{len(rows):,} compounds"], shares)


def main(arguments: dict[str, Any]) -> None:
    corpora = Path(arguments["CORPORA"])
    print(recognition_table(corpora / "corpora" / "news" / f"{LANG}.txt.xz"))
    print(split_table(corpora / "gold"))
    print(agreement_table(corpora / "annotated" / "tagh-segments.txt"))


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
