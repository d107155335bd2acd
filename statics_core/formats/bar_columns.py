"""The columns of tables of bars, joints and points, with the headings that other programs give them."""

# untranslated: these headings are read from files, and mean the same in every language.

from statics_core.base.units import Quantity

from .table_headings import KnownColumn, Layout
from .table_reader import UNIT_COLUMNS

_NUMBER = "(no|nr|num|number|nummer|id|name|label|tag)"
_POINT = "(node|joint|point|vertex|knoten|punkt|noeud|nœud|nd|jt)"
_COORDINATE = "(global|coord|coordinates?|position|pos|(knoten)?koordinaten?)"
_FIRST = "(1|i|a|start|begin|from|first|origin|anfangs?|von|erster?|debut|origine)"
_SECOND = "(2|j|k|b|e|end|to|second|ende?|bis|nach|zweiter?|fin|extremite)"


def _coordinate(name: str, axis: str, end: str) -> KnownColumn:
    """The column for a coordinate of a bar's end, headed as `x1`, `Start X` or `X Anfang`."""
    place = f"({end}{_POINT}?|{_POINT}{end})"
    spelling = f"{_COORDINATE}?{axis}{_COORDINATE}?{place}|{place}{_COORDINATE}?{axis}"
    # Iy and Jy are also second moments, Az a shear area, ez an eccentricity and ky a buckling factor.
    return KnownColumn(name, (spelling,), "length", doubtful=f"[a-z]{axis}")


def _end(name: str, end: str) -> KnownColumn:
    """The column that names the joint at a bar's end, headed as `node i` or `Anfangsknoten`.

    A letter alone counts only if it is i, j or k.
    """
    return KnownColumn(
        name,
        (f"{_POINT}{_NUMBER}?{end}|n{end}(?<!ne)|{end}({_POINT}){_NUMBER}?|end{end}", f"(?![12abe]$){end}"),
    )


def _axis(axis: str, surveyed: str) -> KnownColumn:
    """The column for a coordinate of a point. `surveyed` has the headings that surveyors give it."""
    return KnownColumn(
        axis, (f"{_COORDINATE}{axis}|{axis}{_COORDINATE}", f"{_POINT}?{axis}|{surveyed}"), "length"
    )


MEMBER = KnownColumn(
    "member",
    (
        f"(member|bar|stab|element|elem|frame|beam|barre){_NUMBER}?",
        "name|label|bezeichnung|nom",
        f"{_NUMBER}|pos",
    ),
    names_rows=True,
)
JOINT = KnownColumn(
    "joint", (f"{_POINT}{_NUMBER}?", "name|label|bezeichnung|nom", f"{_NUMBER}|pkt|p"), names_rows=True
)
# Which face of an arch a surveyed point lies on.
ROW = KnownColumn(
    "code", ("code|row|face|side|reihe|seite|kante", "layer|line|linie|description|beschreibung")
)
X = _axis("x", "xorr|east(ing)?|rechts(wert)?|ost")
Y = _axis("y", "north(ing)?|hoch(wert)?|nord")
Z = _axis("z", "height|elevation|level|hohe|hoehe|h")
START, END = _end("start", _FIRST), _end("end", _SECOND)

_AMOUNTS: tuple[tuple[str, str, Quantity], ...] = (
    ("A", "a|ax|area|(cross)?section(al)?area|(querschnitts)?fla(e)?che|(area|flache)a|aire", "area"),
    (
        "E",
        "e|e?modul(us)?e?|youngs?(modulus)?|elasticmodulus|modulusofelasticity|elastizitatsmodul",
        "stress",
    ),
    ("I", "i|imin|(secondmoment|momentofinertia|inertia|(flachen)?tragheitsmoment)i?", "second moment"),
    ("strength", "strength|fy[kd]?|yield(strength|stress)?|festigkeit|streckgrenze", "stress"),
    ("unit_weight", "unitweight|wichte|gamma|\N{GREEK SMALL LETTER GAMMA}", "unit weight"),
)
_ABOUT_AN_AXIS = "i(xx?|yy?|zz?)"
# These columns are named as the keys of a member in the document.
AMOUNTS = tuple(
    KnownColumn(key, (spellings,), quantity, if_alone=_ABOUT_AN_AXIS if key == "I" else "")
    for key, spellings, quantity in _AMOUNTS
)
LABELS = (
    KnownColumn("section", ("(cross|anal)?sect(ion)?(name)?|querschnitt|profile?",)),
    KnownColumn("material", ("material|werkstoff|materiau",)),
)
_OF_A_BAR = (MEMBER, *AMOUNTS, *LABELS, *UNIT_COLUMNS)


class BarEnds:
    """A table with the coordinates of both ends of each bar. `axes` has the two columns of each axis."""

    def __init__(self, first: str, second: str, digits: str, plane: str) -> None:
        self.axes = {
            axis: (_coordinate(axis + digits[0], axis, first), _coordinate(axis + digits[1], axis, second))
            for axis in "xyz"
        }
        required = tuple(self.axes[axis][end] for end in (0, 1) for axis in plane)
        third = self.axes["z"] if plane == "xy" else self.axes["y"]
        self.layout = Layout(
            required, (*third, *_OF_A_BAR), may_lack_headings=(digits, plane) == ("12", "xy")
        )


# Some tables count the ends from 0, and some give an elevation by x and z alone.
BAR_ENDS = [
    BarEnds(_FIRST, _SECOND, "12", "xy"),
    BarEnds("0", "1", "01", "xy"),
    BarEnds(_FIRST, _SECOND, "12", "xz"),
]
MEMBERS = Layout((START, END), _OF_A_BAR)
JOINTS = [Layout((X, Y), (Z, JOINT, *UNIT_COLUMNS)), Layout((X, Z), (JOINT, *UNIT_COLUMNS))]
POINTS = [
    Layout((X, Y), (Z, JOINT, ROW, *UNIT_COLUMNS), may_lack_headings=True),
    Layout((X, Z), (JOINT, ROW, *UNIT_COLUMNS)),
    Layout((Y, Z), (JOINT, ROW, *UNIT_COLUMNS)),
]
