"""A four-bar in CQ-editor: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

ground = 100.0  # mm between the fixed pivots
crank = 30.0
coupler = 108.0
rocker = 70.0
load = 20.0  # N, downwards at the coupler's tip
material = "pla"  # or a sheet, such as "plywood"
mount = "hand"  # or "n20", "nema17"
pose = 0.1  # 0 to 1 is one turn of the crank
folder = ""  # name one to write the STL, STEP and report files there

design = lw.build(
    "linkage-fourbar",
    material=material,
    points={"D": [ground, 0]},
    lengths={"A-B": crank, "B-C": coupler, "C-D": rocker},
    drives=[{"link": "crank", "range": [0, 360], "mount": mount}],
    loads=[{"point": "P", "force": [0, -load]}],
)
if folder:
    design.export(folder)

lw.show(design, at=pose)
