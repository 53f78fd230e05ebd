import os

import pytest

from fuge import FileError
from fuge.files.writing import write_files


def test_files_are_written_with_their_folders_and_nothing_else(tmp_path):
    write_files({tmp_path / "a/b": b"one", tmp_path / "a/c": [b"t", memoryview(b"wo")]})
    assert {path.name: path.read_bytes() for path in (tmp_path / "a").iterdir()} == {"b": b"one", "c": b"two"}


@pytest.mark.parametrize(("second", "cause"), [("old/below", "Not a directory"), ("", "Is a directory")])
def test_when_one_file_cannot_be_written_none_is(tmp_path, second, cause):
    old = tmp_path / "old"
    old.write_bytes(b"old")
    with pytest.raises(FileError, match=cause):
        write_files({old: b"new", tmp_path / second: b"new"})
    assert (list(tmp_path.iterdir()), old.read_bytes()) == ([old], b"old")


def test_an_interrupt_leaves_the_old_file_and_no_draft(tmp_path):
    def blocks():
        yield b"half"
        raise KeyboardInterrupt

    old = tmp_path / "old"
    old.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt):
        write_files({old: blocks()})
    assert (list(tmp_path.iterdir()), old.read_bytes()) == ([old], b"old")


def test_a_link_keeps_its_target_and_a_file_its_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_files({link: b"new"})
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (True, b"new", 0o600)


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_files({pipe: b"through"})
        assert reader.read() == b"through"
    assert pipe.is_fifo()


def test_a_read_only_file_stays(tmp_path):
    (old := tmp_path / "old").write_bytes(b"old")
    old.chmod(0o444)
    with pytest.raises(FileError, match="old: cannot be written: it is read-only"):
        write_files({old: b"new"})
    assert (list(tmp_path.iterdir()), old.read_bytes()) == ([old], b"old")
