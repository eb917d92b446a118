import os
import signal
import sys
import tempfile
from pathlib import Path

import pytest
from linkwright import OutputError
from linkwright.exports import likeness
from linkwright.exports.atomic import MANIFEST, staged


def write(folder, files):
    with staged(folder) as out:
        for name, text in files.items():
            (out / name).parent.mkdir(exist_ok=True)
            (out / name).write_text(text)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "out", {"a": "1", "parts/b": "1", "cut/c": "1"})
    (tmp_path / "out/parts/mine").write_text("mine")
    return tmp_path / "out"


def test_a_rebuild_removes_its_own_stale_files_only(folder):
    write(folder, {"a": "2", "d": "2"})
    assert contents(folder) == {"a": "2", "d": "2", "parts/mine": "mine", MANIFEST: "a\nd\n"}
    assert not (folder / "cut").exists() and list(folder.parent.iterdir()) == [folder]


def test_someone_elses_file_is_never_overwritten(folder):
    before = contents(folder.parent)
    with pytest.raises(OutputError, match="mine was not written by Linkwright"):
        write(folder, {"a": "2", "parts/mine": "ours"})
    assert contents(folder.parent) == before


def test_a_full_disk_leaves_the_previous_folder(folder):
    before = contents(folder.parent)
    with pytest.raises(OutputError, match="No space"), staged(folder) as out:
        (out / "a").write_text("2")
        raise OSError(28, "No space left on device")
    assert contents(folder.parent) == before


@pytest.mark.parametrize("failing", range(6))
def test_an_interruption_at_any_move_is_undone(folder, failing, monkeypatch):
    before, moves, real = contents(folder.parent), iter(range(100)), Path.replace

    def replace(source, target):
        if next(moves) == failing:
            raise KeyboardInterrupt
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(KeyboardInterrupt):
        write(folder, {"a": "2", "parts/b": "2"})
    assert contents(folder.parent) == before


def test_a_manifest_cannot_claim_files_outside_the_folder(folder):
    (folder.parent / "outside").write_text("kept")
    (folder / MANIFEST).write_text("../outside\n")
    write(folder, {"e": "2"})
    assert (folder.parent / "outside").read_text() == "kept"


forks = pytest.mark.skipif(sys.platform != "linux", reason="these use fork, and Linux's signals and users")
OLD = {"design.json": "1", "a": "1", "parts/b": "1", "cut/c": "1"}
NEW = {"design.json": "2", "a": "2", "parts/b": "2", "parts/d": "2"}


def in_a_child(work):
    """Its exit code: 0 if the work ended, 2 for an OutputError, or less than 0 for a signal."""
    if not (child := os.fork()):
        code = 1
        try:
            work()
            code = 0
        except OutputError:
            code = 2
        finally:
            os._exit(code)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def states_after_each_kill(root, number):
    """What the folder holds after a rebuild that got the signal at its first move, its second, ..."""
    for step in range(1000):
        write(out := root / str(step) / "out", OLD)
        (out / "parts/mine").write_text("mine")

        def rebuild(step=step, out=out):
            events = iter(range(10**6))

            def watch(event, arguments):
                if event in ("os.rename", "ctypes.dlopen", "shutil.rmtree") and next(events) == step:
                    os.kill(os.getpid(), number)

            sys.addaudithook(watch)
            write(out, NEW)

        code, found = in_a_child(rebuild), contents(out)
        assert code in (0, -number) and found.pop("parts/mine") == "mine"
        yield {name: text for name, text in found.items() if name != MANIFEST}
        write(out, NEW)
        assert contents(out).keys() == {*NEW, "parts/mine", MANIFEST}
        if not code:
            return


@pytest.fixture
def without_exchange(monkeypatch):
    def refuse(*paths):
        raise OSError("not on this system")

    monkeypatch.setattr(likeness, "_exchange", refuse)


@forks
def test_a_kill_at_any_step_leaves_one_whole_build(tmp_path):
    states = list(states_after_each_kill(tmp_path, signal.SIGKILL))
    assert states.count(OLD) > 10 and states.count(NEW) > 1 and all(state in (OLD, NEW) for state in states)


@forks
def test_where_folders_cannot_change_places_no_part_passes_for_a_whole(tmp_path, without_exchange):
    states = list(states_after_each_kill(tmp_path / "killed", signal.SIGKILL))
    assert all(len(set(state.values())) <= 1 for state in states)
    assert all(state in (OLD, NEW) for state in states if "design.json" in state)
    assert all(state in (OLD, NEW) for state in states_after_each_kill(tmp_path / "asked", signal.SIGTERM))


def test_the_folder_stays_the_one_that_a_shell_is_in(folder, monkeypatch):
    monkeypatch.chdir(folder)
    write(Path(), {"a": "2"})
    assert Path("a").read_text() == "2" and Path("parts/mine").read_text() == "mine"


def test_a_file_that_is_saved_during_the_moves_is_kept(folder):
    with likeness.out_of_sight(folder, folder.parent / "aside"):
        (folder / "notes").write_text("late")
    assert contents(folder)["notes"] == "late"


def test_what_a_killed_build_left_is_cleared_unless_it_holds_a_users_only_copy(folder):
    for name in ("ours/new/a", "theirs/aside/notes"):
        (left := folder.parent / f".linkwright-staging-{name}").parent.mkdir(parents=True)
        left.write_text("left")
        os.utime(left.parents[1], (0, 0))
    write(folder, {"a": "2"})
    assert sorted(path.name for path in folder.parent.iterdir()) == [".linkwright-staging-theirs", "out"]


@forks
@pytest.mark.parametrize("locked", ["out", "out/parts"])
def test_a_read_only_folder_is_left_as_it_was(locked):
    with tempfile.TemporaryDirectory() as name:  # pytest's own folders are closed to other users
        (root := Path(name)).chmod(0o777)

        def as_a_user(files):
            if not os.getuid():
                os.setuid(65534)
            write(root / "out", files)

        assert in_a_child(lambda: as_a_user(OLD)) == 0
        before = contents(root)
        (root / locked).chmod(0o555)
        assert in_a_child(lambda: as_a_user(NEW)) == 2 and contents(root) == before
