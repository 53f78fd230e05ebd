"""Where an analysis as pickled in `tests/pickles1` looks for the maker of its lemmas and its tree."""

from fuge.options import Options
from fuge.pipeline import Pipeline


def Describer(options: Options, *_: object) -> Pipeline:
    return Pipeline(options)
