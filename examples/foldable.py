"""A foldable robot in CQ-editor, flat and folded: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

legs = 4  # or 6, on a larger sheet
leg_type = "fourbar"  # or "knee", or "c-leg"
material = "pet"  # or "kapton"
thickness = 0.1  # mm
sheet_length = 297.0  # mm
sheet_width = 210.0  # mm
mass = 0.023  # kg, with motors and battery
pose = 0.25  # the share of a turn of the cranks
folded = 0.0  # how far the sheet beside the robot is folded: 0 is flat
folder = ""  # name one to write the DXF, FOLD, STEP and report files there

design = lw.build(
    {"kind": "foldable", "material": material},
    laser={"sheet": [sheet_length, sheet_width], "thickness": thickness, "kerf": 0.05},
    robot={"legs": legs, "mass": mass},
    leg={"type": leg_type},
)
if folder:
    design.export(folder)

lw.show(design, at=pose)
beside = 50.0
for film in (part for part in design.parts.values() if part.process == "fold"):
    sheet = film.partly_folded(folded).solid
    bounds = sheet.BoundingBox()
    show_object(sheet.translate((0, beside - bounds.ymin, 0)), name=f"{film.name}, flat")  # noqa: F821 (CQ-editor supplies it)
    beside += bounds.ylen + 10
