"""Changing a folder out of sight, while a likeness of it stands in its place."""

import ctypes
import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_MOST_ENTRIES = 5000  # More is someone's working folder, which should not be moved even for a moment.
_HERE, _EXCHANGE = -100, 2  # Linux's AT_FDCWD; and its RENAME_EXCHANGE, which is also macOS's RENAME_SWAP


@contextmanager
def out_of_sight(folder: Path, aside: Path) -> Iterator[Path]:
    """Yield where the folder now is. Until the block ends, its own path shows it as it was, even after a kill.

    The likeness is made of hard links at `aside`, and changes places with the folder in one step. The folder itself
    comes back, so a shell or a viewer that has it open is not left behind. Where the system has no such step, as on
    Windows, or no hard links, the folder stays in sight.
    """
    identity, linked = folder.stat().st_ino, set[int]()
    try:
        with suppress(OSError):
            if sys.platform in ("linux", "darwin") and not aside.is_relative_to(folder):
                _link(folder, aside, linked)
                _exchange(folder, aside)
        yield folder if folder.stat().st_ino == identity else aside
    finally:
        if aside.exists() and aside.stat().st_ino == identity:
            _exchange(folder, aside)
            for path in list(aside.rglob("*")):  # Whatever was saved into the likeness meanwhile is kept.
                if not path.is_dir() and path.lstat().st_ino not in linked:
                    (target := folder / path.relative_to(aside)).parent.mkdir(parents=True, exist_ok=True)
                    path.replace(target)


def _link(source: Path, target: Path, linked: set[int]) -> None:
    target.mkdir()
    target.chmod(source.stat().st_mode | 0o700)
    for path in source.iterdir():
        linked.add(path.lstat().st_ino)
        if len(linked) > _MOST_ENTRIES or path.is_mount():
            raise OSError(errno.ENOTSUP, "it holds more than a build")
        if path.is_dir() and not path.is_symlink():
            _link(path, target / path.name, linked)
        else:
            os.link(path, target / path.name, follow_symlinks=False)


def _exchange(first: Path, second: Path) -> None:
    system, paths = ctypes.CDLL(None, use_errno=True), (os.fsencode(first), os.fsencode(second))
    if hasattr(system, "renameat2"):
        failed = system.renameat2(_HERE, paths[0], _HERE, paths[1], _EXCHANGE)
    elif hasattr(system, "renamex_np"):
        failed = system.renamex_np(*paths, _EXCHANGE)
    else:
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))
    if failed:
        raise OSError(code := ctypes.get_errno(), os.strerror(code))
