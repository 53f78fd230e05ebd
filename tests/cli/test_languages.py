import shutil

SHIPPED = ["af", "da", "de", "en", "et", "fi", "hu", "is", "nb", "nl", "nn", "sv"]


def table(done):
    return {name: rest for name, *rest in (line.split("\t") for line in done.stdout.splitlines())}


def test_twelve_languages_ship_with_all_four_files(run_fuge):
    languages = table(run_fuge("languages"))
    assert list(languages) == SHIPPED
    assert all(row[0].startswith("counts, vectors, stopwords, affixes") for row in languages.values())
    assert [name for name, row in languages.items() if "wordfreq" not in row[0]] == ["af", "et", "nn"]
    assert languages["nb"][1:] == ["shipped", "also no"]


def test_a_users_languages_are_listed_with_their_folder_and_stray_files_are_not(run_fuge, tiny_data, tmp_path):
    data = shutil.copytree(tiny_data, tmp_path / "data")
    (data / "lex/._tiny.tsv.xz").touch()
    (data / "lex/tiny copy.tsv.xz").touch()
    for done in (run_fuge("languages", "--data", data), run_fuge("languages", env={"FUGE_DATA": data})):
        assert list(table(done)) == [*SHIPPED, "tiny"]
        assert table(done)["tiny"][1] == str(data)
