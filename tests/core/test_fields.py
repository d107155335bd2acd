"""A field says what it measures, and its conversion and its row in the inspector follow from that."""

from typing import Annotated

import pytest
from msgspec.structs import replace

from statics_core.base.errors import InputError
from statics_core.base.fields import Field, converted, undeclared_numbers
from statics_core.base.schema import Input, Positive, checked
from statics_core.base.text import N_
from statics_core.base.units import Units
from statics_core.document.annotations import Annotations
from statics_core.kit.inspector import field_rows
from statics_core.subjects import SUBJECTS


class Strut(Input, frozen=True):
    buckling_length: Annotated[Positive, Field("length", label=N_("Buckling length"))] = 2.0
    size: Annotated[int, Field("number", label=N_("Size"))] = 3
    strength: Annotated[Positive, Field("stress")] | None = None


class Tower(Input, frozen=True):
    struts: dict[str, Strut]
    height: float = 1.0


@pytest.mark.parametrize("inputs", [Annotations, *(subject.inputs for subject in SUBJECTS)])
def test_every_number_says_what_it_measures(inputs):
    assert not list(undeclared_numbers(inputs))


def test_a_number_that_does_not_is_found():
    assert list(undeclared_numbers(Tower)) == ["Tower.height"]


def test_a_field_is_converted_by_what_it_measures_and_not_by_its_name():
    in_millimetres = converted(Strut(strength=5000.0), Units("m", "kN"), Units("mm", "N"))
    assert in_millimetres == Strut(buckling_length=2000.0, size=3, strength=5.0)


def test_a_field_with_a_label_gets_a_row_that_keeps_its_limits():
    length, size = field_rows([Strut(), Strut(size=4)], lambda **new: checked(replace(Strut(), **new)))
    assert (length.label, length.value, length.quantity) == ("Buckling length", 2.0, "length")
    assert size.varies and size.value is None
    assert length.change(3.5).result == Strut(buckling_length=3.5)
    for row, value in ((length, -1.0), (size, 2.5)):
        with pytest.raises(InputError):
            row.change(value)
