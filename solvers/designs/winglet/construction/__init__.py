"""The winglet's drive as parts: flat plates, stock extrusion and hardware, and a printed shell."""

from .build import Construction, construct
from .choosing import NoRoomError

__all__ = ["Construction", "NoRoomError", "construct"]
