"""Make weights of today's version from a file of version 1 or 2. Run it as `python -m fit.migrate`.

Usage:
  migrate OLD NEW --release=FUGE [--lang=LANGS] [--words=N]

Options:
  --release=FUGE   The command `fuge` of release 0.1.0, which can still run the old weights.
  --lang=LANGS     The languages that you use them for, such as de,sv. [default: af,da,de,en,et,fi,hu,is,nb,nl,nn,sv]
  --words=N        For each language, how many words the old weights answer. [default: 80000]

New weights are fitted on those answers. Some words are kept back, and the share on which both agree is printed.
"""

from __future__ import annotations

import random
import subprocess
from collections.abc import Sequence
from pathlib import Path

from docopt import docopt

from fit.corpus.examples import Example
from fit.corpus.fitting import fit_weights
from fit.corpus.views import View
from fuge import Splitter
from fuge.dictionary.weights import encode_weights
from fuge.files.writing import write_files
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.words.folding import fold
from fuge.words.notation import parse

# One word in so many is kept back.
KEPT_BACK = 10
# A quarter of the words are new ones, each joined from two of this many common words.
COMMON = 20_000
MIN_LETTERS = 4


def draw_words(lang: str, count: int) -> list[Example]:
    """Words of the lexicon and new ones, as examples without an answer."""
    listed = dict.fromkeys(map(fold, read_lexicon(find_language(lang).lexicon)))
    words, draw = [word for word in listed if word.isalpha() and len(word) >= MIN_LETTERS], random.Random(lang)
    joined = ("".join(draw.choices(words[:COMMON], k=2)) for _ in range(count // 4))
    drawn = list(dict.fromkeys([*joined, *draw.sample(words, min(count - count // 4, len(words)))]))
    draw.shuffle(drawn)
    return [Example(lang, "taught", word, frozenset()) for word in drawn]


def spelt(examples: Sequence[Example]) -> list[str]:
    return [example.word.capitalize() if example.capital else example.word for example in examples]


def old_answers(release: str, old: str, examples: Sequence[Example], depth: str) -> list[tuple[int, ...]]:
    command = [release, "split", f"--lang={examples[0].lang}", f"--model={old}", f"--depth={depth}"]
    output = subprocess.run(
        command, input="\n".join(spelt(examples)), stdout=subprocess.PIPE, encoding="utf-8", check=True
    )
    return [parse(line.split("\t")[1]).boundaries for line in output.stdout.splitlines()]


def main() -> None:
    arguments = docopt(__doc__)
    old, new, release = arguments["OLD"], Path(arguments["NEW"]), arguments["--release"]
    taught, kept_back = [], {}
    for lang in arguments["--lang"].split(","):
        examples = draw_words(lang, int(arguments["--words"]))
        answers, finest = (old_answers(release, old, examples, depth) for depth in ("auto", "full"))
        first = len(examples) // KEPT_BACK
        kept_back[lang] = spelt(examples[:first]), answers[:first]
        for example, cuts, more in list(zip(examples, answers, finest, strict=True))[first:]:
            taught.append(example._replace(accepted=frozenset({cuts, more if cuts and {*cuts} < {*more} else cuts})))
    views = [View(lang, "shipped") for lang in kept_back]
    write_files({new: encode_weights(fit_weights({view: view.pieces() for view in views}, taught))})
    for lang, (words, answers) in kept_back.items():
        splitter = Splitter(lang, model=new)
        same = sum(splitter.analyse(word).boundaries == cuts for word, cuts in zip(words, answers, strict=True))
        print(f"{lang}: the two agree on {same / len(words):.1%} of {len(words):,} unseen words")


if __name__ == "__main__":
    main()
