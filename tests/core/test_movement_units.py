"""Displacements and settlements are shown in millimetres or inches, whatever the drawing's unit of length."""

import pytest
from pytest import approx

import statics_core as sc
from statics_core.document.document import from_state, to_state
from statics_core.document.view import View


def warmed_cable():
    state = to_state(sc.from_template("catenary"))
    return from_state({"cable": state["cable"] | {"temperature": 40, "alpha": 1.2e-5}})


def stiff_tripod():
    document = sc.from_template("tripod")
    for bar in document.subject.members:
        document = sc.set_stiffness(document, bar, 2e8, 1e-3)
    return document


def numbers_in(document, unit):
    """All that the tables give in this unit, by their column's heading or by the unit in their row."""
    cells = []
    for table in View(document).report.tables:
        for row in table.rows():
            is_whole_row = unit in row or f"[{unit}]" in row[0]
            pairs = zip(row, table.columns, strict=True)
            cells += [
                cell for cell, column in pairs if column.numeric and (is_whole_row or column.unit == unit)
            ]
    return [abs(float(cell.replace("−", "-"))) for cell in cells if cell not in ("", "–")]


@pytest.mark.parametrize(
    ("make", "largest"),
    [
        (lambda: sc.from_template("gruber-piles"), lambda result: max(result["pile_group"]["settlement"])),
        (
            lambda: sc.from_template("strip-footing"),
            lambda result: max(result["footing"]["ohde"]["settlements"]),
        ),
        (
            lambda: sc.from_template("suspension-bridge"),
            lambda result: max(point["deflection"] for point in result["suspension_bridge"]["points"]),
        ),
        (warmed_cable, lambda result: result["cable"]["after_temperature"]["sag"] - result["cable"]["sag"]),
        (
            stiff_tripod,
            lambda result: max(
                abs(part)
                for case in result["cases"].values()
                for move in case["displacements"].values()
                for part in move["move"]
            ),
        ),
    ],
    ids=["piles", "footing", "bridge", "cable", "space truss"],
)
@pytest.mark.parametrize(("length", "unit", "per_length"), [("m", "mm", 1000), ("ft", "in", 12)])
def test_tables_give_the_movements_of_the_json_in_the_small_unit(make, largest, length, unit, per_length):
    document = sc.convert_units(make(), length, "kN")
    expected = per_length * largest(sc.solve(document).to_dict())
    assert expected > 0 and approx(expected, rel=5e-3) in numbers_in(document, unit)
