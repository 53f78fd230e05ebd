import pytest

from fuge import OptionError, Splitter

# Makes the lexicon as large as a real one, so that a count of 50 is rare.
LARGE = {"und": 10**8}


@pytest.fixture
def splitter(tmp_path):
    """A splitter on counts in the format of `uniq -c`, with the shipped linkers, stopwords and affixes."""

    def make(counts, lang="de", **options):
        path = tmp_path / f"counts{len(list(tmp_path.iterdir()))}.txt"
        path.write_text("".join(f"{count:7} {word}\n" for word, count in counts.items()), "utf-8")
        return Splitter(lang, **{"lexicon": path, "method": "frequency", "use_vectors": False, **options})

    return make


@pytest.mark.parametrize("method", ["frequency", "fewest"])
@pytest.mark.parametrize(
    ("lang", "words", "expected"),
    [
        ("de", "haus tür", "Haus+tür"),
        ("de", "lösung mittel", "Lösung|s+mittel"),
        ("de", "kinder buch autor", "Kinder+buch+autor"),
        ("de", "kirche turm", "Kirch+turm"),
        ("de", "wasser flasche", "Wasser+flaschen"),
        ("sv", "natt tåg", "nat+tåg"),
        ("hu", "kutya iskola", "kutya+iskolaként"),
    ],
)
def test_a_lexicon_of_a_few_words_splits_their_compound(splitter, method, lang, words, expected):
    found = splitter(dict.fromkeys(words.split(), 2), lang, method=method)
    assert str(found.analyse(expected.replace("+", "").replace("|", ""))) == expected


@pytest.mark.parametrize(("whole", "expected"), [(19, ("Haus", "tür")), (21, ("Haustür",))])
def test_the_geometric_mean_of_the_parts_must_beat_the_whole(splitter, whole, expected):
    assert splitter({"haus": 100, "tür": 4, "haustür": whole}).split("Haustür") == expected


def test_the_commoner_parts_win(splitter):
    found = splitter({"stau": 50, "becken": 50, "staub": 90, "ecken": 9}).candidates("Staubecken", 2)
    assert list(map(str, found)) == ["Stau+becken", "Staub+ecken"]


def test_without_counts_the_fewest_known_parts_win(splitter):
    counts = {"kinder": 90, "buch": 90, "autor": 90, "kinderbuch": 2}
    assert splitter(counts).split("Kinderbuchautor") == ("Kinder", "buch", "autor")
    assert splitter(counts, use_counts=False).split("Kinderbuchautor") == ("Kinderbuch", "autor")


def test_only_the_last_part_may_be_unknown(splitter):
    assert splitter({"wasser": 5}).split_many(["Wasserflasche", "Flaschenwasser"]) == [
        ("Wasser", "flasche"),
        ("Flaschenwasser",),
    ]


def test_known_parts_beat_a_commoner_part_before_an_unknown_one(splitter):
    assert splitter({"haus": 9000, "haustür": 2, "griff": 2}).split("Haustürgriff") == ("Haustür", "griff")


@pytest.mark.parametrize("parts", [("der", "matologe"), ("freund", "schaft"), ("ver", "kaufen"), ("kind", "heiten")])
def test_stopwords_and_affixes_are_no_parts_unless_the_lists_are_off(splitter, parts):
    word, counts = "".join(parts), dict.fromkeys(parts, 9)
    assert splitter(counts).split(word) == (word,)
    assert splitter(counts, stopwords=False).split(word) == parts


def test_a_suffix_is_no_middle_part(splitter):
    counts = {"freund": 900, "schaft": 900, "freundschaft": 5, "spiel": 50}
    assert str(splitter(counts).analyse("Freundschaftsspiel")) == "Freundschaft|s+spiel"


@pytest.mark.parametrize(("count", "min_freq", "parts"), [(1, None, 1), (1, 1, 2), (2, None, 2), (5, 6, 1)])
def test_words_below_min_freq_are_unknown(splitter, count, min_freq, parts):
    assert len(splitter({"haus": count, "tür": count}, min_freq=min_freq).split("Haustür")) == parts


def test_force_split_splits_whenever_it_can(splitter):
    forced = splitter({"haus": 2, "tür": 2, "haustür": 900}, force_split=True)
    assert forced.split_many(["Haustür", "Garten"]) == [("Haus", "tür"), ("Garten",)]


def test_a_rare_short_string_is_a_part_only_by_force(splitter):
    counts = {**LARGE, "kar": 50, "ton": 50, "karton": 5}
    assert splitter(counts).split("Karton") == ("Karton",)
    assert "too rare" in splitter(counts).explain("Karton")
    assert splitter(counts, force_split=True).split("Karton") == ("Kar", "ton")


def test_an_unlisted_form_has_the_count_of_its_known_word(splitter):
    assert splitter({"mine": 50, "rale": 50, "mineral": 90}).split("Minerale") == ("Minerale",)


@pytest.mark.parametrize(("depth", "parts"), [("top", 2), ("auto", 3), ("full", 3)])
def test_depth_top_gives_two_parts(splitter, depth, parts):
    counts = {"kinder": 90, "buch": 90, "autor": 90, "kinderbuch": 2}
    assert len(splitter(counts, depth=depth).split("Kinderbuchautor")) == parts


def test_a_model_is_refused(splitter):
    with pytest.raises(OptionError, match="takes no model"):
        splitter({"haus": 2}, model="weights.npz")
