"""Learn a language from raw text. Then use it with `fuge split --lang LANG --data DIR`.

Usage:
  fuge build [options] LANG FILE... --out=DIR

A FILE is text, a table, a workbook, JSON or a folder of them, and may be compressed; - is standard input.
Stopwords, linkers and other affixes that you do not give are proposed, and written into DIR for you to correct.

Options:
  --out=DIR               The folder to write lex/, vec/, stopwords/ and affixes/ into.
  --extend                Add the text to the language in DIR, or the shipped one. List the answers that change.
  --linkers=LIST          Linking morphemes, such as s,es,n. By default they are found in the text.
  --stopwords=FILE        Closed-class words, one a line.
  --affixes=FILE          Linkers, endings, prefixes and suffixes, as TOML.
  --use-vectors=YESNO     Train word vectors; this needs the extra `build`. [default: yes]
  --input-encoding=NAME   The encoding of the text, if it is not detected.
  --tagged                The files are CoNLL-U or TreeTagger's output; keep their lemmas and word classes.
  --min-count=N           Leave rarer spellings out of the lexicon. [default: 1]
  --cluster=ADDRESS       Count on Dask: `local`, or a scheduler's address. This needs the extra `cluster`.
  -h --help               Show this text.
"""

from __future__ import annotations

import logging
from functools import partial

from fuge import OptionError, Options
from fuge.cli.arguments import parse, whole_number
from fuge.cli.filtering import SELECTION_USAGE, input_files, selection_of, write
from fuge.documents.changes import Changes
from fuge.documents.corpora import count_files
from fuge.documents.taggers import count_tagged
from fuge.language.build.builder import build


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + SELECTION_USAGE, argv)
    linkers, files, encoding = (
        arguments["--linkers"],
        input_files(arguments, folders=True),
        arguments["--input-encoding"],
    )
    selection, cluster = selection_of(arguments), arguments["--cluster"]
    if arguments["--tagged"] and (not selection.is_whole or cluster is not None):
        raise OptionError("--tagged reads CoNLL-U or TreeTagger files, so it takes no --field, --column or --cluster")
    count_raw = partial(count_files, files, encoding, selection, cluster)
    count = partial(count_tagged, files, encoding) if arguments["--tagged"] else count_raw
    changes = Changes(arguments["LANG"], arguments["--out"]) if arguments["--extend"] else None
    written = build(
        arguments["LANG"],
        files,
        partial(changes.watch, count) if changes else count,
        arguments["--out"],
        linkers=None if linkers is None else linkers.replace(",", " ").split(),
        stopwords=arguments["--stopwords"],
        affixes=arguments["--affixes"],
        vectors=Options.of({"use_vectors": arguments["--use-vectors"]}).use_vectors,
        extend=arguments["--extend"],
        min_count=whole_number(arguments, "--min-count"),
    )
    logging.getLogger("fuge").info("wrote %s", ", ".join(map(str, written)))
    if changes:
        write([changes.report().encode()])
