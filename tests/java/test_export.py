"""What the exports for Java say to a wrong call. The other tests of this folder use what they write."""

import zipfile

import pytest

from fuge import OptionError, Splitter


@pytest.fixture
def home(tmp_path):
    """As much of a server as the export looks at before it compiles: jars that need Java 99."""
    (tmp_path / "server/lib").mkdir(parents=True)
    for name in ("opensearch-3.5.0", "elasticsearch-8.6.2", "lucene-core-8.11.2"):
        with zipfile.ZipFile(tmp_path / f"server/lib/{name}.jar", "w") as jar:
            jar.writestr("org/Any.class", b"\xca\xfe\xba\xbe\0\0\0" + bytes([99 + 44]))
    return tmp_path / "server"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("--to=opensearch-plugin --out=out", 2, "needs --home"),
        ("--to=lucene --home=server", 2, "and --out"),
        ("--to=solr --home=server", 2, "only the targets opensearch-plugin, elasticsearch-plugin, lucene take"),
        ("--to=lucene --home=server --out=out text.txt", 2, "reads no FILE"),
        ("--to=lucene --home=server --out=out --method=wfst", 2, "Java has only the method corpus, not wfst"),
        ("--to=lucene --home=server --out=out --head-class=NN", 2, "Java has no --head-class"),
        ("--to=lucene --home=server --out=out", 1, "needs Lucene 9 or later"),
        ("--to=elasticsearch-plugin --home=server --out=out", 1, "needs version 8.7 or later"),
        ("--to=opensearch-plugin --home=nowhere --out=out", 1, "nowhere: no such folder; --home names the folder of"),
        ("--to=opensearch-plugin --home=. --out=out", 1, "found no opensearch-*.jar"),
        ("--to=opensearch-plugin --home=server --out=out", 1, "needs a JDK of Java 99 or later"),
    ],
)
def test_a_wrong_call_gets_one_line_and_writes_nothing(run_fuge, home, arguments, status, message):
    done = run_fuge("export", *arguments.split(), cwd=home.parent)
    assert (done.returncode, len(done.stderr.splitlines())) == (status, 1)
    assert message in done.stderr
    assert not (home.parent / "out").exists()


def test_a_lexicon_too_small_for_the_default_method_is_refused(java, tiny_data, tmp_path):
    with pytest.raises(OptionError, match="fewer than 3000 words"):
        java.export([Splitter("tiny", data=tiny_data)], tmp_path / "fuge.jar")
