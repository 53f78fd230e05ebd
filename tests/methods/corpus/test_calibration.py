import pytest

from fuge import Splitter
from fuge.language.folders import find_language
from fuge.language.lexicon import read_lexicon
from fuge.methods.corpus.method import MODEL
from fuge.methods.corpus.model import in_whole_numbers, read_model


@pytest.mark.parametrize(("lang", "corrected"), [("en", True), ("af", False), ("de", False), ("nl", False)])
def test_only_a_language_whose_compounds_are_underrated_is_corrected(lang, corrected):
    """The Afrikaans text has many hyphens that mark the end of a line."""
    fitted = in_whole_numbers("cut", read_model(MODEL)["cut"])["cut_biases"].tolist()
    assert (list(Splitter(lang).pipeline.method.index.arrays["cut_biases"]) != fitted) is corrected


def test_words_that_are_written_both_ways_raise_the_odds_of_other_compounds(tmp_path):
    counts = read_lexicon(find_language("en").lexicon)
    both_ways = {word for word in counts if "-" in word and word.lower().replace("-", "") in counts}
    (tmp_path / "lex").mkdir()
    for name, left_out in (("xx", set()), ("yy", both_ways)):
        rows = [f"{count}\t{word}\n" for word, count in counts.items() if word not in left_out]
        (tmp_path / f"lex/{name}.tsv").write_text("".join(rows), "utf-8")
    words = [word for word in counts if len(word) > 7 and word.endswith(("room", "ball", "work")) and word.isalpha()]
    with_them, without = (
        sum(len(p) > 1 for p in Splitter(name, data=tmp_path).split_many(words)) for name in ("xx", "yy")
    )
    assert with_them > without
