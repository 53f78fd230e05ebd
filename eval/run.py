"""Score every language and configuration, and print the tables as Markdown.

Usage:
  run.py [options] [GOLD...]

GOLD is a file <lang>.<set>.tsv, or a folder with such files below it. By default it is
eval/gold/everyday. Sets named wikidata or dasem are scored with depth top and force-split.

Options:
  --systems=NAMES          Only these configurations, joined by commas, such as corpus,frequency.
  --peers                  Also score the peers that are installed.
  --set-aside              Score only the quarter of the words that nothing is tuned on.
  --out=DIR                Also write results.md, results.json, errors.tsv and two plots there.
  --json                   Print JSON in place of Markdown.
  --errors                 List each wrong answer.
  -h --help                Show this text.
"""

from __future__ import annotations

import logging
import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from fuge import Analysis, FugeError, OptionError
from fuge.cli.scripts import gold_files, run_script
from fuge.evaluation.plot import check_plot, plot_scores
from fuge.evaluation.quarters import only_set_aside
from fuge.evaluation.report import HEADER, as_error_list, as_json, cells, figure
from fuge.evaluation.results import BASELINE, GoldSet, Result, assess, baseline
from fuge.evaluation.sets import read_sets
from fuge.evaluation.uncertainty import calibration_error
from fuge.files.writing import write_files
from fuge.language.folders import find_language
from peers import PEERS, Missing
from systems import CONFIGURATIONS, FURTHER_METHODS, METHODS, THESIS, answers, holds_compounds_only, peer_answers
from tables import crosstab, markdown
from thresholds import Point, curve, plot_curves

EVERYDAY = Path(__file__).parent / "gold" / "everyday"
POOLED = "all"

log = logging.getLogger("fuge")


class VectorEffect(NamedTuple):
    """The answers that differ with vectors: those that became right, and those that ceased to be."""

    set: str
    system: str
    changed: int
    better: int
    worse: int


@dataclass
class Findings:
    results: list[Result] = field(default_factory=list)
    vectors: list[VectorEffect] = field(default_factory=list)
    curves: dict[str, list[Point]] = field(default_factory=dict)
    pooled_calibration: dict[str, float] = field(default_factory=dict)


def main(arguments: dict[str, Any]) -> None:
    names = list(dict.fromkeys(arguments["--systems"].split(",") if arguments["--systems"] else CONFIGURATIONS))
    if unknown := [name for name in names if name not in CONFIGURATIONS]:
        raise OptionError(f"unknown system {unknown[0]!r}; choose from {', '.join(CONFIGURATIONS)}")
    sets = read_sets(gold_files(arguments["GOLD"] or [EVERYDAY]))
    if arguments["--set-aside"] and not (sets := [gold for gold in map(only_set_aside, sets) if gold.rows]):
        raise FugeError("no gold word is in the set-aside quarter")
    for gold in sets:
        find_language(gold.lang)

    findings = measure(sets, names)
    if arguments["--peers"]:
        findings.results += score_peers(sets)
    findings.results.sort(key=lambda result: [gold.name for gold in sets].index(result.gold.name))
    method = describe(names, arguments["--set-aside"])
    if arguments["--json"]:
        sys.stdout.write(to_json(findings, method, arguments["--errors"]))
    else:
        sys.stdout.write(to_markdown(findings, method))
        if arguments["--errors"]:
            sys.stdout.write(f"\n## Errors\n\n```\n{as_error_list(findings.results)}```\n")
    if arguments["--out"]:
        write(findings, method, Path(arguments["--out"]))


def measure(sets: Sequence[GoldSet], names: Sequence[str]) -> Findings:
    findings = Findings()
    judged: defaultdict[str, list[tuple[float, bool]]] = defaultdict(list)
    for gold in sets:
        for name in names:
            try:
                found = answers(gold, CONFIGURATIONS[name])
            except FugeError as error:
                if name not in FURTHER_METHODS:
                    raise
                if len(names) < len(CONFIGURATIONS):  # it was asked for by name
                    log.warning("skipping %s on %s: %s", name, gold.name, error)
                continue
            findings.results.append(assess(gold, name, found))
            if name in METHODS:
                without = answers(gold, {**METHODS[name], "use_vectors": False})
                findings.vectors.append(vector_effect(gold, name, found, without))
                judged[name] += [
                    (answer.confidence, answer.boundaries in row.accepted)
                    for row, answer in zip(gold.rows, found, strict=True)
                ]
        findings.results.append(baseline(gold))
        if "corpus" in names and not holds_compounds_only(gold):
            findings.curves[gold.name] = curve(gold, METHODS["corpus"])
    findings.pooled_calibration = {name: calibration_error(*zip(*pairs, strict=True)) for name, pairs in judged.items()}
    return findings


def vector_effect(gold: GoldSet, system: str, found: Sequence[Analysis], without: Sequence[Analysis]) -> VectorEffect:
    gains = [
        (new.boundaries in row.accepted) - (old.boundaries in row.accepted)
        for row, new, old in zip(gold.rows, found, without, strict=True)
        if new.boundaries != old.boundaries
    ]
    return VectorEffect(gold.name, system, len(gains), gains.count(1), gains.count(-1))


def score_peers(sets: Sequence[GoldSet]) -> Iterator[Result]:
    for kind in PEERS:
        for lang in dict.fromkeys(gold.lang for gold in sets if gold.lang in kind.languages):
            try:
                peer = kind(lang)
            except Missing as remedy:
                log.warning("skipping %s for %s; to get it: %s", kind.name, lang, remedy)
                continue
            with closing(peer):
                for gold in sets:
                    if gold.lang == lang:
                        yield assess(gold, kind.name, peer_answers(gold, peer), has_confidence=False)


def describe(names: Sequence[str], set_aside: bool) -> str:
    if set_aside:
        return "Only the set-aside quarter of each set is scored."
    caveat = " On sets that the method corpus was fitted on, this is not held-out." if "corpus" in names else ""
    return "Every word is scored." + caveat


def to_markdown(findings: Findings, method: str) -> str:
    scored = [result for result in findings.results if result.system != BASELINE]
    f1 = {(result.gold.name, result.system): figure(result.score.f1) for result in scored}
    sections = {"F1": crosstab(f1), "All measures": markdown(HEADER, map(cells, findings.results), labels=2)}
    if findings.vectors:
        errors = {(r.gold.name, r.system): figure(r.calibration_error) for r in scored if r.system in METHODS}
        errors |= {(POOLED, name): figure(error) for name, error in findings.pooled_calibration.items()}
        sections["Expected calibration error"] = crosstab(errors)
        effects = {(effect.set, effect.system): effect[2:] for effect in findings.vectors}
        for name in findings.pooled_calibration:
            counts = [effect[2:] for effect in findings.vectors if effect.system == name]
            effects[POOLED, name] = tuple(map(sum, zip(*counts, strict=True)))
        shown = {key: " / ".join(map(str, counts)) for key, counts in effects.items()}
        sections["Answers that vectors change: in all / for better / for worse"] = crosstab(shown)
    return method + "\n" + "".join(f"\n## {title}\n\n{table}" for title, table in sections.items())


def to_json(findings: Findings, method: str, errors: bool = False) -> str:
    return as_json(
        findings.results,
        errors,
        method=method,
        pooled_calibration_error=findings.pooled_calibration,
        vectors=[effect._asdict() for effect in findings.vectors],
        curves={name: [point._asdict() for point in points] for name, points in findings.curves.items()},
    )


def write(findings: Findings, method: str, folder: Path) -> None:
    texts = {
        "results.md": to_markdown(findings, method),
        "results.json": to_json(findings, method),
        "errors.tsv": as_error_list(findings.results),
    }
    write_files({folder / name: text.encode() for name, text in texts.items()})
    try:
        check_plot(folder / "scores.png")
    except FugeError as error:
        log.warning("skipping the plots: %s", error)
        return
    # The thesis's variants would crowd the plots.
    shown = [result for result in findings.results if result.system not in (*THESIS, BASELINE)]
    plot_scores(shown or findings.results, folder / "scores.png")
    if findings.curves:
        plot_curves(findings.curves, shown, folder / "precision-recall.png")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
