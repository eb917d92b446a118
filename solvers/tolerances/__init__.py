"""A seeded Monte Carlo over length errors and joint play. Each kind describes itself to it as a `Model`."""

from .loose import Loose
from .model import Model, Output, Source
from .study import Band, Influence, Study, study

__all__ = ["Band", "Influence", "Loose", "Model", "Output", "Source", "Study", "study"]
