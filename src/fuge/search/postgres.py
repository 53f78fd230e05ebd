"""A dictionary for PostgreSQL's extension `dict_xsyn`.

    häuserfassaden haus fassade

A query needs every term of a line. So the word itself is no term, or it would find only itself.
"""

from __future__ import annotations

from fuge import Splitter
from fuge.search.export import Export, entries, lower, name_of

_SQL = """\
-- {name}.rules belongs in $(pg_config --sharedir)/tsearch_data.
CREATE EXTENSION IF NOT EXISTS dict_xsyn;
CREATE TEXT SEARCH DICTIONARY {name} (TEMPLATE = xsyn_template, RULES = {name}, KEEPORIG = false);
CREATE TEXT SEARCH CONFIGURATION {name} (COPY = simple);
ALTER TEXT SEARCH CONFIGURATION {name}
  ALTER MAPPING FOR asciiword, word, numword, hword_asciipart, hword_part, hword_numpart WITH {name}, simple;
ALTER TEXT SEARCH CONFIGURATION {name} DROP MAPPING FOR asciihword, hword, numhword;
CREATE OR REPLACE FUNCTION {name}_text(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  AS $$ SELECT translate($1, '{old}', '{new}') $$;
-- SELECT ... WHERE to_tsvector('{name}', {name}_text(body)) @@ plainto_tsquery('{name}', {name}_text('YOUR WORDS'));
"""
# With the first of these the parser sees a file name, a host or an address. In the locale C, the others are letters.
_SIGNS = "/.@~„“”‚‘’«»‹›–—…¹²³\u00a0"
_LATIN = range(0xE0, 0x180)


def for_postgres(splitter: Splitter, words: list[str]) -> Export:
    name = name_of(splitter)
    rules = [" ".join([entry.word, *entry.terms]) for entry in entries(splitter, words)]
    # In the locale C the server leaves every capital beyond ASCII as it is.
    letters = {*lower("".join(words)), *map(chr, _LATIN)}
    small = {
        one.upper(): one
        for one in sorted(letters)
        if not one.upper().isascii() and one == lower(one.upper()) != one.upper()
    }
    sql = _SQL.format(name=name, old=_SIGNS + "".join(small), new=" " * len(_SIGNS) + "".join(small.values()))
    return Export(rules, f"{name}.rules", {f"{name}.sql": sql})
