"""Balancing a linkage with springs and masses: `minimize = "drive_effort"` and `minimize = "shaking"`."""
