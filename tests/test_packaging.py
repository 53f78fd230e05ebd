"""The way of a release: an sdist of the checkout, a wheel of the sdist, and that wheel installed elsewhere."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", "--no-cache-dir"]
OFFLINE = ["--no-deps", "--no-index"]
BUILT = ("__pycache__", "*.egg-info", "*.so", "*.pyd", "*.c")


def run(command, folder, path="", **options):
    environment = {**os.environ, "PYTHONPATH": str(path)}
    return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8", **options)


@pytest.fixture(scope="module")
def source(repository, tmp_path_factory):
    def ignored(folder, names):
        at_top = (".*", "build", "dist", "venv") if folder == str(repository) else ()
        return shutil.ignore_patterns(*BUILT, *at_top)(folder, names)

    return shutil.copytree(str(repository), tmp_path_factory.mktemp("release") / "source", ignore=ignored)


@pytest.fixture(scope="module")
def wheel(source):
    run([sys.executable, "-c", "from setuptools.build_meta import build_sdist; build_sdist('..')"], source)
    (sdist,) = source.parent.glob("*.tar.gz")
    run([*PIP, "wheel", *OFFLINE, "--no-build-isolation", sdist], source.parent)
    return next(source.parent.glob("*.whl"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run([*PIP, "install", *OFFLINE, "--target", folder, wheel], folder)
    return folder


def test_the_wheel_is_under_30_mb(wheel):
    assert wheel.stat().st_size < 30_000_000


def test_the_wheel_holds_every_file_of_the_package_and_the_credits(repository, wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = set(archive.namelist())
    package = repository / "src" / "fuge"
    expected = {
        f"fuge/{path.relative_to(package).as_posix()}"
        for path in package.rglob("[!.]*")
        if path.is_file() and not any(map(path.match, (*BUILT, "__pycache__/*")))
    }
    assert expected - names == set()
    assert {"LICENSE", "NOTICE"} <= {name.rpartition("/")[2] for name in names}
    assert {name.partition("/")[0] for name in names if ".dist-info/" not in name} == {"fuge"}


def test_the_wheel_passes_the_check_of_the_release_workflow(repository, installed, tmp_path):
    assert run([sys.executable, repository / ".github" / "check_wheel.py"], tmp_path, installed) == ""


def test_the_installed_package_reads_its_own_data(installed, tmp_path):
    program = "from fuge.language.folders import shipped_folder; print(shipped_folder())"
    assert run([sys.executable, "-c", program], tmp_path, installed) == f"{installed / 'fuge' / 'data'}\n"


@pytest.mark.parametrize(
    ("lang", "parts"),
    [
        ("de", "Wasser flasche"),
        ("sv", "vatten flaska"),
        ("nl", "water fles"),
        ("da", "vand flaske"),
        ("nb", "vann flaske"),
        ("no", "vann flaske"),
        ("fi", "vesi pullo"),
        ("et", "linna valitsus"),
        ("hu", "kormány rendelet"),
    ],
)
def test_the_installed_command_splits_outside_the_checkout(installed, tmp_path, lang, parts):
    command = [installed / "bin" / "fuge", "split", "--lang", lang, "--format=parts"]
    assert run(command, tmp_path, installed, input=parts.replace(" ", "")) == parts + "\n"


def test_spacy_finds_the_component_with_no_import(installed, tmp_path):
    program = "import spacy; nlp = spacy.blank('de'); nlp.add_pipe('fuge'); print(*nlp('Gartenzaun')[0]._.parts)"
    assert run([sys.executable, "-c", program], tmp_path, installed) == "Garten zaun\n"
