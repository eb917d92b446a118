"""Crease patterns as shapes: outlines, the FOLD graph, and solids. Only `parts` imports CadQuery."""
