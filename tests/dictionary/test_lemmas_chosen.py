"""Each kind of error that a search would suffer from, with the cuts given."""

from functools import cache

import pytest

from fuge import Splitter


@cache
def splitter(lang):
    return Splitter(lang)


def lemmas(lang, word):
    return " ".join(splitter(lang).with_rules([word]).lemmatise_many([word.replace("+", "")])[0])


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("sv", "Frakt+cyklar", "frakt cykel"),
        ("nb", "Bleke+penner", "bleke penn"),
        ("nl", "Bad+steunen", "bad steun"),
        ("da", "Cykel+ventiler", "cykel ventil"),
        ("fi", "Studio+taustat", "studio tausta"),
    ],
)
def test_a_plural_head_is_not_taken_for_a_verb(lang, word, expected):
    assert lemmas(lang, word) == expected


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("hu", "párt+tag", {"párt tag"}),
        ("fi", "kolmi+pyörä", {"kolme pyörä", "kolmi pyörä"}),
        ("sv", "fler+språkig", {"fler språkig", "flera språkig"}),
        ("de", "Bet+tuch", {"Bett Tuch"}),
        ("de", "Innen+futter", {"innen Futter"}),
    ],
)
def test_a_modifier_is_not_taken_for_a_word_that_it_only_resembles(lang, word, expected):
    assert lemmas(lang, word) in expected


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("hu", "tanításának", "tanítás"),
        ("hu", "városi", "városi"),
        ("fi", "autossakin", "auto"),
    ],
)
def test_endings_that_follow_one_another_all_go_but_a_derivation_stays(lang, word, expected):
    assert lemmas(lang, word) == expected


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("is", "barna+bækur", "barn bók"),
        ("nn", "skule+bøker", "skule bok"),
        ("en", "book+shelves", "book shelf"),
        ("af", "skool+busse", "skool bus"),
        ("af", "kuns+skole", "kuns skool"),
        ("af", "ontwerpers", "ontwerper"),
        ("af", "water", "water"),
        ("af", "aangebied", "aanbied"),
    ],
)
def test_a_language_with_a_short_list_or_none_has_lemmas(lang, word, expected):
    assert lemmas(lang, word) == expected


@pytest.mark.parametrize(
    ("lang", "word", "expected", "whole"),
    [
        ("de", "Kaesekuchen", "Käse Kuchen", "Käsekuchen"),
        ("de", "KAESEKUCHEN", "Käse Kuchen", "Käsekuchen"),
        ("de", "Fussbaelle", "Fuß Ball", "Fußball"),
        ("da", "roedkaal", "rød kål", "rødkål"),
    ],
)
def test_a_typed_spelling_has_the_lemmas_of_the_proper_one(lang, word, expected, whole):
    analysis = Splitter(lang).analyse(word)
    assert ("".join(analysis.segments), " ".join(analysis.lemmas), analysis.lemma) == (word, expected, whole)


@pytest.mark.parametrize("word", ["Feuer", "Poet", "aktuell", "Masse"])
def test_a_word_that_only_looks_typed_keeps_its_meaning(word):
    assert lemmas("de", word) == word


@pytest.mark.parametrize(
    ("lang", "forms", "expected"),
    [
        ("de", "Heute Weil Sie Während", "heute weil sie während"),
        ("sv", "Är Har kommer gör Inte", "vara ha komma göra inte"),
        ("nl", "Heeft was laten", "hebben zijn laten"),
        ("fi", "Ovat oli Kun Mutta", "olla olla kun mutta"),
    ],
)
def test_a_common_form_has_its_usual_lemma_also_at_the_start_of_a_sentence(lang, forms, expected):
    assert " ".join(lemmas(lang, form) for form in forms.split()).lower() == expected


@pytest.mark.parametrize("noun", ["Öl", "Ei", "Tisch", "Antwort", "Planet", "Raps+öl"])
def test_a_german_noun_is_no_form_of_a_verb(noun):
    assert lemmas("de", noun) == noun.replace("+", " ").title()


@pytest.mark.parametrize(("lang", "text", "terms"), [("de", "60 l", "60 l"), ("da", "børnecykel", "barn cykel")])
def test_a_query_asks_for_no_lemma_that_is_far_from_its_form(lang, text, terms):
    assert Splitter(lang).query(text) == terms.split()


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("da", "Hunde+foder", "hund foder"),
        ("nl", "Spaar+potten", "sparen pot"),
        ("et", "kartuli+puder", "kartul puder"),
        ("af", "huweliks+pligte", "huwelik plig"),
        ("is", "barns+kápa", "barn kápa"),
    ],
)
def test_a_modifier_gets_its_dictionary_form(lang, word, expected):
    assert lemmas(lang, word) == expected


@pytest.mark.parametrize(("lang", "word"), [("de", "Spaghetti"), ("de", "Becken"), ("et", "klikkimine")])
def test_a_word_keeps_an_ending_that_it_only_seems_to_have(lang, word):
    assert lemmas(lang, word) == word


@pytest.mark.parametrize(("word", "expected"), [("Ausschusses", "Ausschuss"), ("Flüsse", "Fluss"), ("Füsse", "Fuß")])
def test_of_the_listed_spellings_a_lemma_has_the_usual_one(word, expected):
    assert lemmas("de", word) == expected


@pytest.mark.parametrize(
    ("lang", "term", "text", "is_held"),
    [
        ("de", "plane", "Planen", True),
        ("de", "rund", "Runde", True),
        ("de", "drucker", "Druckerin", True),
        ("nl", "tomaat", "tomaatjes", True),
        ("de", "gabe", "gab", False),
        ("de", "term", "Termin", False),
        ("sv", "ära", "är", False),
    ],
)
def test_a_document_holds_the_likely_lemmas_of_a_form_and_their_bases(lang, term, text, is_held):
    assert (term in [own.text for own in splitter(lang).terms(text)]) == is_held


@pytest.mark.parametrize(
    ("lang", "word", "expected"),
    [
        ("de", "Hilfs+mittel", "Hilf|s+mittel"),
        ("de", "Kirch+turm", "Kirch+turm"),
        ("et", "piima+pulber", "piima+pulber"),
    ],
)
def test_a_linker_is_what_the_modifier_has_and_its_lemma_lacks(lang, word, expected):
    assert str(splitter(lang).analyse(word.replace("+", ""))) == expected
