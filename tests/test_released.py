"""What was released still works. The files in `released/` were written by or for a release, and never change."""

import json
import runpy
from pathlib import Path

import linkwright as lw
import pytest
import typer
from linkwright.cli import app
from linkwright.exports.record import plain
from linkwright.kinds import KINDS
from linkwright.spec.reading import load_spec

RELEASED = Path(__file__).with_name("released")
FOLDERS = sorted(file.parent for file in RELEASED.glob("*/design.json"))
FLAGS = {
    "list": "",
    "new": "",
    "solve": "--json --set",
    "build": "-o --output --set",
    "tolerances": "--json --set",
    "verify": "-o --output --set --fineness",
    "sweep": "--vary -o --output --set --build --x --y -j --jobs --scheduler --timeout --fresh",
    "coupon": "-o --output --set",
}
FROM_SOLIDS_OR_A_SEARCH = {"mass", "clashes", "clearance", "variables"}


def record_of(folder):
    return json.loads((folder / "design.json").read_text(encoding="utf-8"))


def leaves(value, path=()):
    items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else None
    return (
        {path: value} if items is None else {k: v for key, each in items for k, v in leaves(each, (*path, key)).items()}
    )


def test_every_kind_has_a_fixture():
    assert {record_of(folder)["kind"] for folder in FOLDERS} == set(KINDS)


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_a_spec_is_still_read(folder):
    # The design was built from the spec at fewer poses. What the spec leaves open, the design has settled.
    released = leaves(record_of(folder)["spec"])
    read = leaves(plain(load_spec(folder / "spec.toml", {"motion": {"poses": released["motion", "poses"]}})[0]))
    given = {key: value for key, value in read.items() if value not in (None, "lightest") and key in released}
    assert len(given) > 20 and given == pytest.approx({key: released[key] for key in given})


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_a_design_opens_whole_and_keeps_its_results_names(folder):
    record, solved = record_of(folder), lw.solve(folder / "design.json")
    then, now = leaves(record["spec"]), leaves(solved.spec)
    assert {key: now.get(key) for key, value in then.items() if value is not None} == pytest.approx(
        {key: value for key, value in then.items() if value is not None}
    )
    assert set(record["results"]) - FROM_SOLIDS_OR_A_SEARCH <= set(solved.results)
    assert [check.name for check in solved.checks if not check.passed] == []


def test_the_commands_keep_their_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in FLAGS.items():
        assert set(flags.split()) <= {flag for parameter in commands[name].params for flag in parameter.opts}


def test_a_users_program_still_runs(tmp_path):
    runpy.run_path(str(RELEASED / "script.py"))["main"](tmp_path)
    assert (tmp_path / "out/report.html").exists()
