"""The data that `java/fuge/host/Export.java` reads from the jar's folder `fuge/data`.

de/slots, de/sieve, …   each table of a language's dictionary, with the least byte of a number first
de/rules                a line for each rule, as `Engine.add_rule` takes it
catalogue               Java's properties: `languages`, `classes`, each field of `Choices` as `de.depth`,
                        and the CRC-32 of each other file by its name
"""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator, Sequence

from fuge import OptionError, Options, Splitter
from fuge.methods.corpus.method import MIN_WORDS, Corpus
from fuge.runtime.readers import choices_of
from fuge.search.export import name_of


def check_options(options: Options) -> None:
    """Refuse what Java lacks."""
    if options.method != Options.method:
        raise OptionError(f"Java has only the method {Options.method}, not {options.method}; leave out --method")
    if options.head_class:
        raise OptionError("Java has no --head-class, since the words of a text have every class; leave it out")


def language_name(splitter: Splitter) -> str:
    """The value of the filter's setting `lang`."""
    return name_of(splitter).removeprefix("fuge_")


def data_files(splitters: Sequence[Splitter], classes: Iterable[str]) -> Iterator[tuple[str, bytes | memoryview]]:
    """Each file with its name. Java loads all the `classes` together with the catalogue."""
    languages = {language_name(splitter): splitter for splitter in splitters}
    catalogue: dict[str, object] = {"languages": " ".join(languages), "classes": " ".join(classes)}
    for lang, splitter in languages.items():
        catalogue |= {f"{lang}.{name}": int(value) for name, value in choices_of(splitter.options).items()}
        for name, content in _files_of(splitter).items():
            catalogue[f"{lang}/{name}"] = zlib.crc32(content)
            yield f"{lang}/{name}", content
    yield "catalogue", "".join(f"{name}={value}\n" for name, value in catalogue.items()).encode()


def _files_of(splitter: Splitter) -> dict[str, bytes | memoryview]:
    pipeline = splitter.pipeline
    check_options(splitter.options)
    if not isinstance(pipeline.method, Corpus):
        raise OptionError(
            f"the lexicon of {pipeline.language.name!r} has fewer than {MIN_WORDS} words, so it is split by the method "
            "frequency, which Java lacks; build it from more text"
        )
    tables = {name: array.cast("B") for name, array in pipeline.dictionary.arrays.items()}
    return {**tables, "rules": "\n".join(pipeline.rules.texts if pipeline.rules else ()).encode()}
