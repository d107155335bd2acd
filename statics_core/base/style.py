"""The conventions that differ from school to school."""

from typing import Annotated, Literal

import msgspec

from .fields import Field
from .schema import Input


class Style(Input, frozen=True):
    """How a document names its fields, colours its forces and writes its numbers.

    `tension` is the colour of tension; compression has the other. Without `decimals`, they suit the values.
    """

    notation: Literal["bow", "numbered"] = "bow"
    going_round: Literal["clockwise", "counter-clockwise"] = "clockwise"
    tension: Literal["red", "blue"] = "red"
    decimals: Annotated[int, msgspec.Meta(ge=0, le=9), Field("number")] | None = None
