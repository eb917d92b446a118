import re
import tomllib
from pathlib import Path

import linkwright as lw
import pytest
from linkwright.kinds import KINDS
from linkwright.spec.validation import keys

ROOT = Path(__file__).parents[1]


def test_the_python_in_the_docs_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    scope = {}
    for block in blocks:
        exec(block, scope)
    assert scope["design"].passed and (tmp_path / "out/assembly.step").exists()


def test_the_balancing_page_runs():
    text = (ROOT / "docs/balancing.md").read_text(encoding="utf-8")
    scope = {}
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1], scope)
    assert scope["at_pin"].places[0] == pytest.approx((-50, 0))
    assert lw.solve(tomllib.loads(re.search(r"```toml\n(.*?)```", text, re.DOTALL)[1])).passed


@pytest.mark.parametrize(("page", "made"), [("report", "out/report.html"), ("sweeps", "sweep/sweep.png")])
def test_the_python_on_other_pages_runs(page, made, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [block] = re.findall(r"```python\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(block, {})
    assert (tmp_path / made).exists()


@pytest.mark.parametrize("kind", KINDS.values(), ids=list(KINDS))
def test_every_key_is_documented(kind):
    text = "".join(
        page.read_text(encoding="utf-8")
        for name in ("specs", "balancing", kind.name, *["arm"] * (kind.name == "quadcopter"))
        for page in ROOT.glob(f"docs/{name}*.md")
    )
    assert [path for path in keys(kind.spec) if not re.search(rf"[`.\[]{path[-1]}[`.\]]", text)] == []
