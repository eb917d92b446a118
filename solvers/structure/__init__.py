"""Loaded parts: internal forces, stress, buckling, deflection, fatigue, pinned holes and the lightest section."""
