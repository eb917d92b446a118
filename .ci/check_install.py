"""Installs Linkwright into a clean environment outside the checkout, and builds one design of every kind there.

It installs a wheel that it builds, or with `--git` the last commit by its URL. It needs only Python and uv.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
UV = [sys.executable, "-m", "uv", "--quiet"]
ENVIRONMENT = {
    key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "PYTHONPATH")
}


def run(command: list[str | Path], folder: Path) -> str:
    """Its output. A failure ends the check."""
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} exited with {done.returncode}\n{done.stdout}{done.stderr}")
    return done.stdout.strip()


def wheel(scratch: Path) -> Path:
    """From a copy of the tracked files, so that nothing stale in `build/` can stand in for a missing one."""
    for name in run(["git", "ls-files"], ROOT).splitlines():
        (scratch / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, scratch / "source" / name)
    run([*UV, "build", "--out-dir", "dist", "source"], scratch)
    shutil.rmtree(scratch / "source")
    return next(scratch.glob("dist/*.whl"))


def files(package: Path) -> set[Path]:
    return {file for file in package.rglob("*") if file.is_file() and file.suffix != ".pyc"}


def check(scratch: Path, from_git: bool) -> None:
    scripts = scratch / "environment" / ("Scripts" if os.name == "nt" else "bin")
    run([*UV, "venv", "--python", sys.executable, "environment"], scratch)
    source = f"git+{ROOT.as_uri()}" if from_git else wheel(scratch)
    run([*UV, "pip", "install", "--python", "environment", source], scratch)
    asked = "import linkwright.kinds as kinds; print(*kinds.KINDS); print(kinds.__file__)"
    kinds, module = run([scripts / "python", "-c", asked], scratch).splitlines()
    package = Path(module).parent
    if stray := [name for name in ("plugin", "solvers", "geometry", "exports") if (package.parent / name).exists()]:
        sys.exit(f"installed under bare names: {stray}")
    before = files(package)

    def build(kind: str) -> None:
        run([scripts / "linkwright", "build", ROOT / "tests/released" / kind / "spec.toml", "-o", kind], scratch)
        parts = json.loads((scratch / kind / "design.json").read_text(encoding="utf-8"))["parts"]
        wanted = ["report.html", "preview.png", "assembly.step", *(file for part in parts for file in part["files"])]
        if not parts or not all((scratch / kind / file).is_file() for file in wanted):
            sys.exit(f"{kind}: files are missing")
        print(f"{kind}: {len(parts)} parts", flush=True)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(build, kinds.split()))
    if written := files(package) - before:
        sys.exit(f"building wrote into the package: {sorted(written)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="install from a git+file URL")
    with tempfile.TemporaryDirectory() as folder:
        check(Path(folder), parser.parse_args().git)
