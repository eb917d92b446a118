import json
import subprocess
import sys


def run(*arguments, cwd=None, flags=()):
    command = [sys.executable, *flags, "-m", "linkwright", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd)


def test_list():
    listing = run("list")
    assert listing.returncode == 0 and all(word in listing.stdout for word in ("gripper-s900", "plywood", "Kinds"))


def test_solve_prints_the_record_without_loading_cadquery():
    solved = run("solve", "gripper", "--json", "--set", "vehicle.carried_mass=4500 g", flags=["-X", "importtime"])
    record = json.loads(solved.stdout)
    assert solved.returncode == 0 and record["spec"]["vehicle"]["carried_mass"] == 4.5 and "parts" not in record
    assert "scipy" in solved.stderr and "cadquery" not in solved.stderr and "OCP" not in solved.stderr


def test_new_then_build_with_a_failed_check_still_writes(tmp_path):
    assert run("new", "gripper-published", "mine.toml", cwd=tmp_path).returncode == 0
    built = run("build", "mine.toml", cwd=tmp_path)
    assert built.returncode == 1 and "set finger.reach to 122.70" in built.stdout
    assert (tmp_path / "out/parts/finger.stl").exists()


def test_bad_input_is_one_line_and_changes_nothing(tmp_path):
    (tmp_path / "gripper.toml").write_text("mine")
    for arguments in (
        ["new", "gripper"],
        ["build", "gripper", "--set", "gripper.fingres=3"],
        ["solve", "gripper.toml"],
    ):
        refused = run(*arguments, cwd=tmp_path)
        assert refused.returncode == 2 and refused.stdout == "" and refused.stderr.count("\n") == 1
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("gripper.toml", "mine")]


def test_tolerances_as_a_table_and_as_json():
    exact = ["tolerances", "arm", "--set", "tolerances.length=0", "--json"]
    assert json.loads(run(*exact).stdout)["outputs"]["tip deflection"]["within"] < 1e-9
    table = run("tolerances", "arm")
    assert table.returncode == 0 and all(words in table.stdout for words in ("Error of tip deflection", "Share, %"))
