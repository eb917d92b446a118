"""A UAV gripper in CQ-editor: change the numbers and render again. It also runs under cq-cli."""

import linkwright as lw

carried_mass = 6.0  # kg hanging from the closed fingers
landing_mass = 4.0  # kg pressing the gripper shut
foot_radius = 225.0  # mm free inside the landing gear at the ground
belly_radius = 135.0  # mm free inside it at the drone's belly
belly_height = 200.0  # mm from the ground to the belly
fingers = 4  # 3 to 6
material = "petg"
pose = 0.5  # 0 is open, 1 is closed
folder = ""  # name one to write the STL, STEP and report files there

design = lw.build(
    "gripper",
    material=material,
    vehicle={
        "carried_mass": carried_mass,
        "landing_mass": landing_mass,
        "free_radius": [[0, foot_radius], [belly_height, belly_radius]],
    },
    gripper={"fingers": fingers},
)
if folder:
    design.export(folder)

lw.show(design, at=pose)
