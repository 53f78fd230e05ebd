"""The script that induces the stems, on a few sentences."""

import lzma
import subprocess
import sys

from fuge import Splitter

TEXT = """\
Dort steht ein Haus, und das Haus ist alt wie die Häuser daneben.
Wir sehen eine Tür, und eine Haustür ist eine Tür, aber die Türen sind zu.
Sie will ihn retten, er rettet sie, er rettete sie und hat sie gerettet, denn eine Rettung tut not.
Es gibt das Arbeits- und das Sozialrecht.
"""
SEGMENTS = "Haus<N>#Tür\r\nTür<N>#Schloss\r\nHaus<N>#Bau\r\n"


def test_forms_become_one_stem_and_transparent_words_none(repository, tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "text.txt").write_text(TEXT * 12, "utf-8")
    (segments := tmp_path / "segments.txt").write_text(SEGMENTS, "utf-8")
    command = [sys.executable, "-m", "fit.stems", corpus, segments, f"--out={tmp_path / 'stems.xz'}"]
    subprocess.run(command, cwd=repository, check=True, capture_output=True)
    lines = lzma.decompress((tmp_path / "stems.xz").read_bytes()).decode().splitlines()
    stems = {line.split()[0]: set(line.split()[1:]) for line in lines}
    assert stems["Haus"] >= {"N", "neut", "pl-er", "plural=häus"}
    assert stems["Tür"] >= {"N", "fem", "pl-en"}
    assert "V" in stems["retten"]
    assert not stems.keys() & {"Häuser", "Türen", "Haustür", "Rettung", "rettete", "Arbeits"}
    own = Splitter("de", method="morphology", model=tmp_path / "stems.xz")
    assert str(own.morphs("Haustüren")[0]) == "Haus/N#Tür <10>"
