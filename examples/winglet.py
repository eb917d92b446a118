"""A morphing winglet in CQ-editor: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

scale = 0.5  # of the published drive
airspeed = "18 m/s"
airfoil = "naca2412"  # or the path of a .dat file
root_chord = 200.0
tip_chord = 100.0
span = 220.0
sweep = 25.0
material = "petg"  # or a sheet, such as "plywood"
pose = 0.5  # 0 is a cant of 10°, and 1 is 80°
folder = ""  # name one to write the STL, STEP, report and controller files there

surface = {"airfoil": airfoil, "root_chord": root_chord, "tip_chord": tip_chord, "span": span, "sweep": sweep}
design = lw.build("winglet", material=material, scale=scale, loads={"airspeed": airspeed}, surface=surface)
if folder:
    design.export(folder)

lw.show(design, at=pose)
