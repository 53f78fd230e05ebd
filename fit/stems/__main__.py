"""Induce the German stems of the method morphology. Run it as `python -m fit.stems`.

Usage:
  induce [options] CORPUS_DIR SEGMENTS --out=FILE

CORPUS_DIR holds German raw text. SEGMENTS is Gawlik's tagh-segments.txt, of which the set-aside
quarter is not used. The shipped file is models/morphology/de.induced.txt.xz.

Options:
  --out=FILE     Where to write the stems, compressed.
  --model=FILE   Weights for the method corpus, which tells the compounds of the text from its other words.
"""

from __future__ import annotations

import lzma
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fit.stems.evidence import Text, Units, count_units, read_text, split_words
from fit.stems.selection import Selection, candidates
from fuge import FileError, Splitter
from fuge.cli.scripts import run_script
from fuge.evaluation.quarters import is_set_aside
from fuge.files.stored import read_toml
from fuge.files.writing import write_files
from fuge.language.language import Language
from fuge.methods.morphology.grammar import Grammar
from fuge.methods.morphology.sources import GRAMMAR, SHIPPED, STEMS
from fuge.methods.morphology.stems import VERSION, VERSION_LINE, Stem, read_stems
from fuge.methods.wfst.annotated.spelling import read_segments
from fuge.words.folding import fold

LANG = "de"
SETTINGS = read_toml(Path(__file__).with_name(f"{LANG}.toml"), "settings", 1)


def gather(corpus: Path, segments: Path) -> tuple[Text, Units]:
    if not (paths := sorted(path for path in corpus.glob("*") if path.is_file())):
        raise FileError(corpus, "expected a folder of text files")
    rows = read_segments(segments, Language(LANG).count)
    text = read_text(paths, {name: words.split() for name, words in SETTINGS["cues"].items()})
    return text, count_units(row for row in rows if not is_set_aside(row.analysis.word))


def induce(text: Text, units: Units, model: str | None) -> list[Stem]:
    grammar = Grammar([SHIPPED / (LANG + GRAMMAR)])
    given = list(read_stems(SHIPPED / (LANG + STEMS), grammar))
    compounds = split_words(Splitter(LANG, depth="full", model=model), sorted(candidates(text, units)))
    rows = {word: row for word, row in units.compounds.items() if word in text.total and row.boundaries}
    compounds = {word: row for word, row in rows.items() if not units.classes.get(word)} | compounds
    types = {fold(noun): name for name, nouns in SETTINGS["types"].items() for noun in nouns.split()}
    return Selection(grammar, given, text, units, compounds, types).run()


def write_stems(path: Path, stems: Sequence[Stem]) -> None:
    lines = [f"{VERSION_LINE}{VERSION}", *sorted(map(str, stems))]
    write_files({path: lzma.compress("".join(line + "\n" for line in lines).encode())})


def main(arguments: dict[str, Any]) -> None:
    stems = induce(*gather(Path(arguments["CORPUS_DIR"]), Path(arguments["SEGMENTS"])), arguments["--model"])
    write_stems(Path(arguments["--out"]), stems)
    print(f"wrote {len(stems):,} stems", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
