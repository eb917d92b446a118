"""How long the real CQ-editor takes to render an example again with only its pose changed, beside its first render.

    xvfb-run -a uv run --extra editor python benchmarks/editor_reuse.py [examples/gripper.py]

The later renders' median is compared with the first. Exits 1 if it is over a fifth.
"""

import os
import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

POSES = (0.2, 0.4, 0.6, 0.8)
MOST_SHARE = 0.2


def main(script: str = "examples/gripper.py") -> bool:
    text, seconds = Path(script).read_text(encoding="utf-8"), []
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CONFIG_HOME"] = scratch
        from cq_editor.__main__ import MainWindow, app

        window = MainWindow()
        window.show()
        panes = window.components
        for pose in POSES:
            panes["editor"].set_text(re.sub(r"(?m)^pose = [\d.]+", f"pose = {pose}", text))
            start = time.perf_counter()
            panes["debugger"].render()
            app.processEvents()
            seconds.append(time.perf_counter() - start)
            if error := panes["traceback_viewer"].current_exception.text():
                raise SystemExit(error)
    share, rows = statistics.median(seconds[1:]) / seconds[0], panes["object_tree"].CQ.childCount()
    times = ", ".join(f"{each:.2f}" for each in seconds)
    print(f"{script}: {rows} rows in {times} s; {share:.3f} of the first (at most {MOST_SHARE})", file=sys.__stdout__)
    return share > MOST_SHARE


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:2]))
