import re
import runpy
import tomllib
from pathlib import Path

import linkwright as lw
import pytest
from linkwright.kinds import KINDS
from linkwright.spec.validation import keys

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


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


def test_the_spec_reference_is_that_of_the_models():
    page = runpy.run_path(str(ROOT / "docs/make_spec_reference.py"))["page"]()
    assert "| `printer.nozzle` | 0.1 to 1.2 mm | `0.4` |" in page
    assert (ROOT / "docs/spec-reference.md").read_text(encoding="utf-8") == page, "run docs/make_spec_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
