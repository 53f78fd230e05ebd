"""A dictionary for PostgreSQL's extension `dict_xsyn`.

    häuserfassaden haus fassade

A query needs every term of a line. So the word itself is no term, or it would find only itself.
"""

from __future__ import annotations

from fuge import Splitter
from fuge.search.export import Export, entries, name_of

_SQL = """\
-- {name}.rules belongs in $(pg_config --sharedir)/tsearch_data.
CREATE EXTENSION IF NOT EXISTS dict_xsyn;
CREATE TEXT SEARCH DICTIONARY {name} (TEMPLATE = xsyn_template, RULES = {name}, KEEPORIG = false);
CREATE TEXT SEARCH CONFIGURATION {name} (COPY = simple);
ALTER TEXT SEARCH CONFIGURATION {name}
  ALTER MAPPING FOR asciiword, word, numword, hword_asciipart, hword_part, hword_numpart WITH {name}, simple;
ALTER TEXT SEARCH CONFIGURATION {name} DROP MAPPING FOR asciihword, hword, numhword;
-- SELECT ... WHERE to_tsvector('{name}', body) @@ plainto_tsquery('{name}', 'YOUR WORDS');
"""


def for_postgres(splitter: Splitter, words: list[str]) -> Export:
    name = name_of(splitter)
    rules = [" ".join([entry.word, *entry.terms]) for entry in entries(splitter, words)]
    return Export(rules, f"{name}.rules", {f"{name}.sql": _SQL.format(name=name)})
