"""Learn a transducer from annotated compounds, and from trees a grammar. Then pass `--model MODEL`.

Usage:
  fuge train [options] [--lang=NAME] [--openfst=FILE] --out=MODEL [--] ANNOTATED...
  fuge train [--model=MODEL] [--lang=NAME] (--openfst=FILE | --settings)

ANNOTATED files are in our notation, Marek's condensed notation or XML, TAGH's segments or Gawlik's
trees. The second form writes out a model that exists; by default the one that ships.

Options:
  --out=MODEL                The file to write.
  --openfst=FILE             Write the transducer in OpenFst's binary format.
  --settings                 Print the settings that are stored in the model, as TOML.
  --model=MODEL              The model to write out.
  --lang=NAME                The language whose lexicon the model backs off to. By default the one in
                             the files' names, as in sv.news.tsv, or else the one that it is used with.
  --data=DIR                 A folder of languages to search first. By default $FUGE_DATA.
  --input-encoding=NAME      The encoding of the files, if it is not detected.
  -h --help                  Show this text.
"""

from __future__ import annotations

import logging
import os
from pathlib import Path
from typing import Any

from fuge import Options
from fuge.cli.arguments import parse
from fuge.cli.training import TRAINING_USAGE, training_settings
from fuge.errors import OptionError, check_encoding
from fuge.evaluation.sets import named_language
from fuge.files.writing import write_files
from fuge.language.folders import canonical_name, language_names, search_path
from fuge.methods.wfst.model import Model, encode_model, needed_model, read_model
from fuge.methods.wfst.training import read_compounds
from fuge.structure.training import train

log = logging.getLogger("fuge")


def run(argv: list[str]) -> None:
    arguments = parse(__doc__ + TRAINING_USAGE, argv)
    lang = arguments["--lang"] and canonical_name(arguments["--lang"], search_path(arguments["--data"]))
    _check_outputs(arguments)
    files: dict[Path, bytes] = {}
    if arguments["--out"]:
        model = _train(arguments, lang)
        files[Path(arguments["--out"])] = encode_model(model)
    else:
        model = read_model(arguments["--model"] or needed_model(lang or Options.lang, "writing one out"))
    if arguments["--settings"]:
        print(model.settings.as_toml(), end="")
    if arguments["--openfst"]:
        files[Path(arguments["--openfst"])] = _openfst(model)
    if files:
        write_files(files)
        log.info("wrote %s", ", ".join(map(str, files)))


def _train(arguments: dict[str, Any], lang: str | None) -> Model:
    settings, paths = training_settings(arguments), arguments["ANNOTATED"]
    if encoding := arguments["--input-encoding"]:
        check_encoding(encoding)
    lang = lang or named_language(paths, arguments["--data"])
    compounds = read_compounds(paths, Options(lang or Options.lang, data=arguments["--data"]), encoding)
    model = train(compounds, settings, lang)
    parts, trees = len({*model.modifiers, *model.heads, *model.plain}), sum(bool(word.tree) for word in compounds)
    log.info("learnt %d parts from %d words and %d trees", parts, len(compounds), trees)
    if lang and lang not in language_names(arguments["--data"]) and settings.backoff:
        log.warning("there is no language %r, so the model has no lexicon to back off to", lang)
    elif not lang and settings.backoff:
        log.info("the files' names agree on no language, so the model backs off to the one that it is used with")
    return model


def _check_outputs(arguments: dict[str, Any]) -> None:
    taken = {
        os.path.realpath(path)
        for path in [*arguments["ANNOTATED"], arguments["--config"], arguments["--model"]]
        if path
    }
    for flag in ("--out", "--openfst"):
        if (path := arguments[flag]) is None:
            continue
        if not Path(path).name:
            raise OptionError(f"{flag} must name a file, not {path!r}")
        if os.path.realpath(path) in taken:
            raise OptionError(f"{flag} would overwrite {path}; choose another name")
        taken.add(os.path.realpath(path))


def _openfst(model: Model) -> bytes:
    from fuge.methods.transducers import encode_openfst
    from fuge.methods.wfst.splitting import known_parts, splitting_transducer
    from fuge.methods.wfst.weights import Weights

    weights = Weights(model)
    return encode_openfst(splitting_transducer(weights, known_parts(weights), guess=model.settings.unknown_words))
