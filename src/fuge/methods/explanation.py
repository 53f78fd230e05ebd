"""Say why a word was split as it was: the candidates, their scores, and what removed the others."""

from __future__ import annotations

from collections.abc import Sequence

from fuge.methods.joints import letter_runs
from fuge.methods.ranker import Ranker
from fuge.words.analysis import MAX_WORD, Analysis
from fuge.words.folding import fold_with_offsets


def explain(ranker: Ranker, answer: Analysis, rules: Sequence[str], n: int) -> str:
    """`rules` names the user's rules that hold in the answer."""
    word, (folded, offsets) = answer.word, fold_with_offsets(answer.word)
    lines = [f"{word} → {answer}  (confidence {answer.confidence:.2f})"]
    if max(len(word), len(folded)) > MAX_WORD:
        return f"{lines[0]}\n  words of more than {MAX_WORD} characters pass through whole"
    lines += [f"  your rule {rule} holds here" for rule in rules]
    if rules:
        lines.append(f"  without rules: {ranker.analyses(word, 1)[0]}, from the candidates below")
    if not folded.isalpha():
        lines.append("  each run of letters is ranked on its own; hyphens and numbers make cuts between them")
    for start, end in letter_runs(folded):
        letters, method = folded[start:end], ranker.method_for(word[offsets[start] :])
        readings = ranker.readings(method, letters, n, ranker.options.force_split, frozenset())
        names = [str(Analysis.from_cuts(letters, reading.cuts)) for reading in readings]
        width = max(len("candidate"), *map(len, names))
        lines += ["", f"  {'candidate':{width}}  confidence    score  cosine"]
        for name, reading in zip(names, readings, strict=True):
            cosine = f"{ranker.mean_cosine(letters, reading):8.2f}" if ranker.similarity and reading.cuts else ""
            lines.append(f"  {name:{width}}  {reading.confidence:10.3f} {reading.score:8.2f}{cosine}")
        ties = f" The cosine decides between splits within {method.margin:.1f}." if method.margin >= 0 else ""
        lines.append(f"  score: {method.score_name}.{ties}")
        lines += ["", *(f"  {line}" for line in method.explain(letters))]
    return "\n".join(lines)
