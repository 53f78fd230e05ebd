"""The named classes of the plugin for Elasticsearch.

Its stable API does not tell a factory the name that it was asked by. So each tokenizer and each analyzer needs a class.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fuge.language.folders import shipped_folder

_PACKAGE = "fuge.elasticsearch"
_API = "org.elasticsearch.plugin.analysis"
_CLASS = """\
package {package};

@org.elasticsearch.plugin.NamedComponent("{name}")
public final class {title} implements {api}.{kind}Factory {{
  @Override
  public org.apache.lucene.analysis.{kind} create() {{
    return new fuge.lucene.Fuge{kind}({arguments});
  }}
}}
"""


class _Component(NamedTuple):
    kind: str
    name: str
    title: str
    arguments: str


def component_sources(languages: Sequence[str]) -> dict[str, str]:
    return {
        f"{_PACKAGE.replace('.', '/')}/{each.title}.java": _CLASS.format(package=_PACKAGE, api=_API, **each._asdict())
        for each in _components(languages)
    }


def named_components(languages: Sequence[str]) -> bytes:
    """The content of the plugin's file `named_components.json`."""
    named = {f"{_API}.TokenFilterFactory": {"fuge": f"{_PACKAGE}.StableFilterFactory"}}
    for each in _components(languages):
        named.setdefault(f"{_API}.{each.kind}Factory", {})[each.name] = f"{_PACKAGE}.{each.title}"
    return (json.dumps(named, indent=2) + "\n").encode()


def _components(languages: Sequence[str]) -> Iterator[_Component]:
    """A class is named by its language's number, since a user's language may have any name."""
    table = (shipped_folder() / "java/fuge/lucene/Mode.java").read_text("utf-8")
    for number, lang in enumerate(languages):
        yield _Component("Tokenizer", f"fuge_{lang}", f"Tokenizer{number}", f'fuge.Splitter.of("{lang}")')
        for mode in re.findall(r"^  ([A-Z_]+)\(", table, re.MULTILINE):
            name, arguments = f"fuge_{lang}_{mode.lower()}", f'"{lang}", fuge.lucene.Mode.{mode}'
            yield _Component("Analyzer", name, f"{mode.title()}Analyzer{number}", arguments)
