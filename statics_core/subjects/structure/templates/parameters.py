"""The parameters that the structure's templates take. Their defaults are in metres and kilonewtons."""

from statics_core.base.text import N_
from statics_core.kit.subject import Parameter

# Steel, the second moment of a girder 400 mm deep, and a bar of 20 cm².
MODULUS = Parameter("modulus", "stress", 210e6, label=N_("Modulus E"))
SECOND_MOMENT = Parameter("inertia", "second moment", 23_130e-8, label=N_("Second moment I"))
AREA = Parameter("area", "area", 20e-4, label=N_("Area A"))

AXLE = Parameter("axle", "force", 100, label=N_("Axle load"))
AXLE_SPACING = Parameter("spacing", "length", 2, label=N_("Axle spacing"))


def span_of(default: float) -> Parameter:
    return Parameter("span", "length", default, label=N_("Span"))


def depth_of(default: float) -> Parameter:
    return Parameter("depth", "length", default, label=N_("Depth"))


def overhang_of(default: float) -> Parameter:
    return Parameter("overhang", "length", default, label=N_("Overhang"))


def panels_of(default: float) -> Parameter:
    return Parameter("panels", "number", default, label=N_("Panels"))


def load_of(default: float) -> Parameter:
    return Parameter("load", "force", default, positive=False, label=N_("Load"))


def wind_of(default: float) -> Parameter:
    return Parameter("wind", "force", default, positive=False, label=N_("Wind load"))


def line_load_of(default: float) -> Parameter:
    return Parameter("line", "line load", default, positive=False, label=N_("Line load"))
