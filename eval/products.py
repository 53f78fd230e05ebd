"""How often each real engine finds a product by its head, through our terms. No engine sees a product beforehand.

Usage:
  products.py [--engines=LIST] [--errors] GOLD...

A GOLD is named LANG.NAME.tsv, and a row is a product's name, a tab and the lemma of its head.

Options:
  --engines=LIST  [default: PostgreSQL,SQLite,tantivy,Meilisearch,OpenSearch]
  --errors        List the products that an engine missed.
  -h --help       Show this text.
"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import fields
from fuge import FileError, FugeError, OptionError, Splitter
from fuge.cli.scripts import gold_files, run_script
from fuge.files.reading import read_lines
from peers import Missing
from tables import markdown


def read_products(path: Path) -> dict[str, str]:
    """The head of each product."""
    heads = {}
    for number, line in enumerate(read_lines(path), 1):
        product, _, head = line.partition("\t")
        if not head.strip():
            raise FileError(path, "expected a product, a tab and its head", number)
        heads[product] = head.strip()
    if not heads:
        raise FileError(path, "it holds no product")
    return heads


def missed(search: fields.Search, splitter: Splitter, heads: dict[str, str]) -> list[str]:
    answers = search(splitter, list(heads), list(heads.values()))
    return [product for number, product in enumerate(heads) if number not in answers[number]]


def wrong_lemmas(splitter: Splitter, heads: dict[str, str]) -> list[str]:
    """The products whose lemma does not end in their head."""
    lemmas = zip(heads, splitter.whole_lemmas(heads), strict=True)
    return [product for product, lemma in lemmas if not lemma.casefold().endswith(heads[product].casefold())]


def main(arguments: dict[str, Any]) -> None:
    engines = arguments["--engines"].split(",")
    if not set(engines) <= set(fields.ENGINES):
        raise OptionError(f"--engines must be among {', '.join(fields.ENGINES)}")
    sets = {
        path.stem: (Splitter(path.name.split(".")[0]), read_products(path)) for path in gold_files(arguments["GOLD"])
    }
    errors = {"lemma is right": {name: wrong_lemmas(*each) for name, each in sets.items()}}
    for engine in engines:
        try:
            with fields.running(engine, [splitter for splitter, _ in sets.values()]) as search:
                errors[engine] = {name: missed(search, *each) for name, each in sets.items()}
        except Missing as remedy:
            raise FugeError(f"this needs: {remedy}") from None
    rows = [
        [name, len(heads), *(f"{1 - len(column[name]) / len(heads):.3f}" for column in errors.values())]
        for name, (_, heads) in sets.items()
    ]
    print(markdown(["Set", "Products", *errors], rows, labels=1), end="")
    for name, (splitter, heads) in sets.items() if arguments["--errors"] else ():
        for product in sorted({product for engine in engines for product in errors[engine][name]}):
            held = " ".join(term.text for term in splitter.terms(product))
            print(name, product, held, heads[product], " ".join(splitter.query(heads[product])), sep="\t")


if __name__ == "__main__":
    sys.exit(run_script(__doc__, main))
