"""The robot's crease patterns, drawn with the folding kit, and the cranks and pins that go with them."""
