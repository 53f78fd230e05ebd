"""What lies beside the jar for Solr: field types, the fields of an example, and its searches as JSON requests."""

from __future__ import annotations

from fuge.search.java.bodies import AS_HEAD, AS_WORD, IN_ONE_WORD, WORDS, Body, as_files

_FIELD_TYPE = """\
<fieldType name="{name}" class="solr.TextField" positionIncrementGap="100" autoGeneratePhraseQueries="false">
  <analyzer type="index">
    <tokenizer class="fuge.lucene.FugeTokenizerFactory" lang="{lang}"/>
    <filter class="fuge.lucene.FugeFilterFactory" lang="{lang}" mode="{index}"/>
  </analyzer>
  <analyzer type="query">
    <tokenizer class="fuge.lucene.FugeTokenizerFactory" lang="{lang}"/>
    <filter class="fuge.lucene.FugeFilterFactory" lang="{lang}" mode="{query}"/>
  </analyzer>
{similarity}</fieldType>
"""
_TYPED = """\
<fieldType name="fuge_{lang}_typed" class="solr.TextField" positionIncrementGap="100">
  <analyzer>
    <tokenizer class="solr.StandardTokenizerFactory"/>
    <filter class="solr.LowerCaseFilterFactory"/>
  </analyzer>
</fieldType>
"""
# A match in such a field scores just its boost.
_COUNTED = '  <similarity class="solr.BooleanSimilarityFactory"/>\n'
# By the end of its name, each type's modes for documents and for queries, and its similarity.
# The mode `grouped` keeps the parts of a word together, where dismax and `mm` would take each for a word of its own.
_TYPES = {
    "": ("index", "grouped", ""),
    "_phrase": ("index", "phrase", ""),
    "_words": ("words", "grouped", _COUNTED),
    "_heads": ("heads", "phrase", _COUNTED),
    "_keywords": ("keywords", "keywords", ""),
}


def for_jar(lang: str) -> dict[str, bytes]:
    name = f"fuge_{lang}"
    types = [
        _FIELD_TYPE.format(name=name + end, lang=lang, index=index, query=query, similarity=similarity)
        for end, (index, query, similarity) in _TYPES.items()
    ]
    fields = [f'<field name="text" type="{name}"/>\n']
    for end in filter(None, [*_TYPES, "_typed"]):
        fields.append(f'<field name="text{end}" type="{name}{end}" stored="false"/>\n')
        fields.append(f'<copyField source="text" dest="text{end}"/>\n')
    return {
        f"{name}.xml": "".join([*types, _TYPED.format(lang=lang)]).encode(),
        f"{name}_fields.xml": "".join(fields).encode(),
        **as_files(
            name,
            query={"query": _ranked(), "params": {"words": WORDS}},
            question={"query": {"dismax": {"query": WORDS, "qf": "text_keywords", "mm": 1}}},
            suggest={"query": {"bool": {"should": [_all_words(WORDS), _all_words(f"{WORDS}*", "text text_typed")]}}},
        ),
    }


def _all_words(words: str, fields: str = "text") -> Body:
    """Without `sow`, edismax wants all words in one field as soon as a compound is among them."""
    return {"edismax": {"query": words, "qf": fields, "q.op": "AND", "sow": "true"}}


def _ranked() -> Body:
    return {
        "bool": {
            "must": "{!edismax qf=text q.op=AND sow=true v=$words}",
            "should": [
                f"{{!dismax qf=text_heads^{AS_HEAD} mm=1 v=$words}}",
                f"({{!dismax qf=text_phrase mm=100% v=$words}})^={IN_ONE_WORD}",
                f"{{!dismax qf=text_words^{AS_WORD} mm=1 v=$words}}",
            ],
        }
    }
