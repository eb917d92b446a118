"""Helical springs of round wire, after Shigley's Mechanical Engineering Design, chapter 10.

Lengths are in mm, forces in N and stresses in MPa. A spring's `diameter` is the mean one, to the middle of the wire.
"""

from .compression import CompressionCoil, choose_compression_coil
from .extension import ExtensionCoil, choose_extension_coil
from .torsion import (
    ARBOR_SHARE,
    INDEX_RANGE,
    WIRE_MODULUS,
    WIRES,
    Seat,
    TorsionCoil,
    choose_torsion_coil,
    wind_torsion_coil,
)
from .wire import MUSIC_WIRE, STOCK_WIRES, WireMaterial

__all__ = [
    "ARBOR_SHARE",
    "INDEX_RANGE",
    "MUSIC_WIRE",
    "STOCK_WIRES",
    "WIRES",
    "WIRE_MODULUS",
    "CompressionCoil",
    "ExtensionCoil",
    "Seat",
    "TorsionCoil",
    "WireMaterial",
    "choose_compression_coil",
    "choose_extension_coil",
    "choose_torsion_coil",
    "wind_torsion_coil",
]
