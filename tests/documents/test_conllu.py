import pytest

SENTENCE = """\
# text = Im Kirchturm nagen Holzwürmer.
1-2	Im	_	_	_	_	_	_	_	_
1	In	in	ADP	APPR	_	3	case	_	_
2	dem	der	DET	ART	Case=Dat|Number=Sing	3	det	_	_
3	Kirchturm	Kirchturm	NOUN	NN	_	4	obl	_	{}
4	nagen	nagen	VERB	VVFIN	_	0	root	_	_
4.1	Haustür	_	_	_	_	_	_	4:dep	_
5	Holzwürmer	_	_	_	_	4	nsubj	_	SpaceAfter=No{}
6	.	.	PUNCT	$.	_	4	punct	_	_

"""
BEFORE = SENTENCE.format("_", "")
AFTER = SENTENCE.format("Parts=Kirch+turm|PartLemmas=Kirche+Turm", "|Parts=Holz+würmer|PartLemmas=Holz+Wurm")


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1252", "\r\n"), ("utf-16", "\n")]
)
def test_only_the_misc_column_of_compounds_changes(run_fuge, encoding, line_end):
    before, after = (text.replace("\n", line_end).encode(encoding) for text in (BEFORE, AFTER))
    assert run_fuge("split", "--format=conllu", input=before, check=True).stdout == after


def test_a_second_run_changes_nothing(run_fuge):
    assert run_fuge("split", "--format=conllu", "--method=lemma", input=AFTER.rstrip()).stdout == AFTER.rstrip()


def test_signs_that_mean_something_in_the_column_are_escaped(run_fuge):
    line = "1\ta|b+c-Haus\t_\t_\t_\t_\t_\t_\t_\t"
    done = run_fuge("split", "--format=conllu", input=line + "_\n")
    assert done.stdout == line + "Parts=a\\pb\\+c-+Haus|PartLemmas=a\\pb\\+c+Haus\n"


def test_jobs_keep_the_order_and_name_the_line_of_a_mistake(run_fuge, tmp_path):
    path = tmp_path / "long.conllu"
    path.write_text(BEFORE * 3000, "utf-8")
    assert run_fuge("split", "--format=conllu", "--jobs=2", path).stdout == AFTER * 3000
    path.write_text(BEFORE * 3000 + "Haustür\n", "utf-8")
    done = run_fuge("split", "--format=conllu", "--jobs=2", path)
    assert done.returncode == 1
    assert "long.conllu, line 30001: expected the 10 columns of CoNLL-U" in done.stderr


@pytest.mark.parametrize("flag", ["--column=1", "--text", "--labels"])
def test_flags_that_cannot_go_with_it_are_refused(run_fuge, flag):
    assert run_fuge("split", "--format=conllu", flag, input=BEFORE).returncode == 2


def test_an_address_stays_whole(run_fuge):
    row = "1\twww.wasserflasche.de" + "\t_" * 8 + "\n"
    assert run_fuge("split", "--format=conllu", input=row, check=True).stdout == row
