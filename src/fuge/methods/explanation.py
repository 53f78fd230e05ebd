"""Say why a word was split as it was: the candidates, their scores, and what removed the others."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.methods.candidates import Run
from fuge.methods.ranker import RunRanker
from fuge.words.analysis import MAX_WORD, Analysis
from fuge.words.folding import fold


def explain(ranker: RunRanker, answer: Analysis, runs: Sequence[Run], notes: Sequence[str], n: int) -> str:
    word = answer.word
    lines = [f"{word} → {answer}  (confidence {answer.confidence:.2f})"]
    if len(word) > MAX_WORD:
        return f"{lines[0]}\n  words of more than {MAX_WORD} characters pass through whole"
    lines += [f"  {note}" for note in notes]
    if not fold(word).isalpha():
        lines.append("  each run of letters is ranked on its own; hyphens and numbers make cuts between them")
    for run in runs:
        method, readings = ranker.method_for(run.is_capitalised), ranker.readings_of(*run, n)
        names = [str(Analysis.from_cuts(run.letters, reading.cuts)) for reading in readings]
        width = max(len("candidate"), *map(len, names))
        lines += ["", f"  {'candidate':{width}}  confidence    score  cosine"]
        for name, reading in zip(names, readings, strict=True):
            cosine = f"{ranker.mean_cosine(run.letters, reading):8.2f}" if ranker.similarity and reading.cuts else ""
            lines.append(f"  {name:{width}}  {reading.confidence:10.3f} {reading.score:8.2f}{cosine}")
        ties = f" The cosine decides between splits within {method.margin:.1f}." if method.margin >= 0 else ""
        lines.append(f"  score: {method.score_name}.{ties}")
        lines += ["", *(f"  {line}" for line in method.explain(fold(run.letters)))]
    return "\n".join(lines)
