"""Stock hardware: fasteners and the joints that they make, bearings, drives, tube and extrusion."""
