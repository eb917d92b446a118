"""The finite-element check: gmsh meshes a solid with second-order tetrahedra, and scikit-fem integrates over them.

It needs the `verify` extra.
"""
