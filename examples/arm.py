"""A multirotor's arm in CQ-editor: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

thrust = "1.2 kgf"  # the greatest, of one rotor
propeller = "5 in"
rotor_mass = "36 g"
length = 90.0  # from the frame to the motor's axis
section = "lightest"  # or "box", "tube", "i-beam", "carbon-tube", "aluminium-tube"
material = "petg"  # or a sheet, such as "carbon-plate"
folder = ""  # name one to write the STL, STEP and report there

rotor = {"thrust": thrust, "propeller": propeller, "mass": rotor_mass}
design = lw.build({"kind": "arm"}, material=material, rotor=rotor, arm={"length": length, "section": section})
if folder:
    design.export(folder)

lw.show(design)
