"""Read a probabilistic context-free grammar off trees (Gawlik 2017, sections 4.1 and 4.2).

A rule's sides are symbols with spaces between them. A symbol is a label, and after a tab each
thing that the scheme adds. Gawlik's markers for the start and end of a word have probability 1, so
his start symbol with a rule for each root has the same effect.
"""

from __future__ import annotations

from fuge.methods.wfst.model import Model, Table, tally
from fuge.words.trees import Tree

# No label can have brackets, so none can be taken for this.
START = "(top)"


def label_of(symbol: str) -> str:
    return symbol.partition("\t")[0]


def tag_symbol(tag: str, morph: str, scheme: str) -> str:
    return f"{tag}\t{'_'.join(morph.split())}" if scheme == "+lex" else tag


def count_tags(model: Model, tree: Tree) -> None:
    for leaf in tree.leaves():
        tally(model.tags, leaf.text, leaf.label)


def count_rules(rules: Table, tree: Tree, scheme: str) -> None:
    def add(node: Tree, parent: str) -> str:
        if not node.children:
            return tag_symbol(node.label, node.text, scheme)
        head = node.leaves()[-1]  # the right-hand head rule
        notes = [parent] * ("+parent" in scheme) + [head.label] * ("+head" in scheme)
        symbol = "\t".join([node.label, *notes, *[tag_symbol(head.label, head.text, scheme)] * (scheme == "+lex")])
        tally(rules, symbol, " ".join(add(child, node.label) for child in node.children))
        return symbol

    tally(rules, START, add(tree, START))
