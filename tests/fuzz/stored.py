"""What fuge stores: models, and the files of a language."""

import io
import lzma
import shutil
import zipfile
from functools import cache

from fuge import Splitter
from fuge.language.folders import shipped_model
from fuge.language.tagged import read_tagged
from fuge.language.vectors import read_vectors
from fuge.methods.wfst.settings import Settings, read_settings

from .cases import TESTS, TINY, WORDS, as_file, case, scratch, use

WFST = TESTS / "methods" / "wfst" / "version1"
MORPHOLOGY = TESTS / "methods" / "morphology" / "version1" / "morphology"
MODEL = (WFST / "tiny.model").read_bytes()
VECTORS = TINY / "vec" / "tiny.npz"
WEIGHTS = shipped_model("corpus.npz")
# The smallest dictionary, with which xz starts at once.
QUICK = [{"id": lzma.FILTER_LZMA2, "dict_size": 4096}]


@cache
def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def overwritten(path, data):
    """An archive with right checksums. The first byte names an array, and the rest replaces its start."""
    arrays = dict(members(path))
    name = list(arrays)[sum(data[:1]) % len(arrays)]
    arrays[name] = data[1:] + arrays[name][len(data[1:]) :]
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in arrays.items():
            archive.writestr(name, content)
    return stream.getvalue()


def starts(path, step=1):
    return [bytes([n]) + content[:160] for n, content in enumerate(members(path).values()) if n % step == 0]


def language_with(name, data, **options):
    """The tiny language, with one of its files replaced."""
    folder = scratch() / name.replace("/", "-")
    if not folder.exists():
        shutil.copytree(TINY, folder)
        shutil.copytree(MORPHOLOGY, folder / "morphology")
    (folder / name).write_bytes(data)
    return Splitter("tiny", data=folder, **options)


def use_all(splitter):
    use(splitter)
    splitter.lemmatise_many(WORDS)


@case("models", MODEL)
def trained_model(data):
    path = as_file(data)
    use(Splitter("tiny", data=TINY, method="wfst", model=path))
    for structure in ("lexicon", "operators", "pcfg"):
        splitter = Splitter("tiny", data=TINY, method="frequency", model=path, structure=structure, depth="full")
        splitter.tree("Kinderbuchautor", labels=True)


@case("models", lzma.decompress(MODEL.partition(b"\n")[2]))
def trained_model_unpacked(data):
    trained_model(b"fuge-model 1\n" + lzma.compress(data, filters=QUICK))


@case("models", (WFST / "settings.toml").read_bytes(), Settings().as_toml())
def settings(data):
    found = read_settings(as_file(data), Settings())
    assert read_settings(as_file(found.as_toml().encode()), Settings()) == found


@case("models", *starts(WEIGHTS, 8))
def weights(data):
    use(Splitter("tiny", data=TINY, model=as_file(overwritten(WEIGHTS, data))))


@case("models", WEIGHTS.read_bytes()[-200:])
def weights_archive(data):
    """The end of the file, where an archive lists what it holds."""
    whole = WEIGHTS.read_bytes()
    use(Splitter("tiny", data=TINY, model=as_file(whole[: len(whole) - len(data)] + data)))


@case("models", VECTORS.read_bytes())
def vectors_archive(data):
    assert read_vectors(as_file(data)).stems


@case("languages", *starts(VECTORS))
def vectors(data):
    use(language_with("vec/tiny.npz", overwritten(VECTORS, data), method="frequency"))


@case(
    "languages",
    lzma.decompress((TINY / "lex" / "tiny.tsv.xz").read_bytes()),
    (TINY / "lex" / "tiny.tsv.xz").read_bytes(),
)
def counts(data):
    data = data if data.startswith(b"\xfd7zXZ") else lzma.compress(data, filters=QUICK)
    for method in ("frequency", "corpus"):
        use_all(language_with("lex/tiny.tsv.xz", data, method=method))


@case(
    "languages",
    (TINY / "affixes" / "tiny.toml").read_bytes(),
    'paradigms = [["V", "en", "t"]]\nmodifier_operations = [["NN", "s", ""]]\ntyped_spellings = [["ö", "oe"]]',
)
def affixes(data):
    for method in ("frequency", "corpus"):
        use_all(language_with("affixes/tiny.toml", data, method=method))


@case("languages", (TINY / "stopwords" / "tiny.txt").read_bytes())
def stopwords(data):
    use(language_with("stopwords/tiny.txt", data, method="frequency"))


@case("languages", lzma.decompress((TESTS / "language" / "tagged1" / "own.tagged.tsv.xz").read_bytes()))
def tagged(data):
    read_tagged(as_file(data))
    use_all(language_with("lex/tiny.tagged.tsv", data, method="lemma"))


@case("languages", (MORPHOLOGY / "tiny.toml").read_bytes())
def grammar(data):
    use(language_with("morphology/tiny.toml", data, method="morphology"))


@case("languages", (MORPHOLOGY / "tiny.txt").read_bytes())
def stems(data):
    use(language_with("morphology/tiny.txt", data, method="morphology"))
