"""A tilting quadcopter in CQ-editor: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

thrust = "1.5 kgf"  # the greatest, of one rotor
propeller = "10 in"
rotor_mass = "75 g"
payload = "800 g"
droop = 15.0  # degrees that the booms go below level
rise = 25.0  # and above it
material = "petg"
pose = 1.0  # from 0 at the lowest tilt to 1 at the highest
folder = ""  # name one to write the STL, STEP and report there

rotor = {"thrust": thrust, "propeller": propeller, "mass": rotor_mass}
frame = {"payload": payload, "tilt": [-droop, rise]}
design = lw.build({"kind": "quadcopter"}, material=material, rotor=rotor, frame=frame)
if folder:
    design.export(folder)

lw.show(design, at=pose)
