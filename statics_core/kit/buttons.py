"""The buttons of tools that several subjects have. A tool that only one has declares its button beside it."""

from statics_core.base.text import N_

from .tools import Bar, Button, Menu

BAR = Button("bar", N_("&Bar"), "B", Menu.DRAW, Bar.TOP, N_("Bar"))
OUTLINE = Button("outline", N_("O&utline"), "B", Menu.DRAW, Bar.TOP, N_("Outline"))
CABLE = Button("cable", N_("Ca&ble"), "B", Menu.DRAW, Bar.TOP, N_("Cable"))
ARCS = Button("arcs", N_("&Arcs through points"), "B", Menu.DRAW, Bar.TOP, N_("Arcs"))
RESOLVE = Button("resolve", N_("&Resolve along a line"), "B", Menu.DRAW, Bar.TOP, N_("Resolve"))
THROUGH = Button("through", N_("Throu&gh a point"), "P", Menu.DRAW, Bar.TOP, N_("Through"))
PIN = Button("pin", N_("&Pin"), "P", Menu.DRAW, Bar.TOP, N_("Pin"))
ROLLER = Button("roller", N_("&Roller"), "R", Menu.DRAW, Bar.TOP, N_("Roller"))
HINGE = Button("hinge", N_("&Hinge"), "H", Menu.DRAW, Bar.TOP, N_("Hinge"))
LOAD = Button("load", N_("&Load"), "L", Menu.DRAW_LOADS, Bar.TOP, N_("Load"))
LINE_LOAD = Button("line-load", N_("L&ine load"), "Q", Menu.DRAW_LOADS, Bar.TOP, N_("Line load"))
MOMENT = Button("moment", N_("Mome&nt"), "N", Menu.DRAW_LOADS, Bar.TOP, N_("Moment"))
FILL = Button("fill", N_("&Fill, earth or water"), "W", Menu.DRAW_LOADS, Bar.TOP, N_("Fill"))
SPLIT = Button("split", N_("S&plit a bar or join a crossing"), "X", Menu.MODIFY, Bar.SIDE_MODIFY)

# TRANSITION: each of these moves to the module of its tool.
SINGLE = (
    Button("beam", N_("B&eam"), "E", Menu.DRAW, Bar.TOP, N_("Beam")),
    Button("hole", N_("&Hole"), "H", Menu.DRAW, Bar.TOP, N_("Hole")),
    Button("circle", N_("C&ircle"), "Q", Menu.DRAW, Bar.TOP, N_("Circle")),
    Button("pile", N_("P&ile"), "B", Menu.DRAW, Bar.TOP, N_("Pile")),
    Button("force-cross", N_("Cross on a l&ine"), "X", Menu.DRAW, Bar.TOP, N_("Cross")),
    Button("fixed", N_("&Fixed end"), "Shift+P", Menu.DRAW, Bar.TOP, N_("Fixed")),
    Button("guided", N_("Gui&ded support")),
    Button("cross-girder", N_("Cross &girder"), "Z", Menu.DRAW, Bar.SIDE_LOADS),
    Button("path", N_("Mo&ving load"), "W", Menu.DRAW_LOADS, Bar.SIDE_LOADS),
    Button("influence", N_("Infl&uence line"), "Y", Menu.DRAW_LOADS, Bar.SIDE_LOADS),
    Button("polygon", N_("Polygon of a &joint"), "J", Menu.STUDY_TOOLS, Bar.TOP, N_("Polygon")),
    Button("cut-truss", N_("&Cut the truss"), "Shift+C", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Button("take-out", N_("&Take out a bar"), "Shift+T", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Button("substitute", N_("S&ubstitute bar"), "Shift+S", Menu.STUDY_TOOLS, Bar.SIDE_METHODS),
    Button("unit-load", N_("Place the &unit load"), "Shift+U", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
    Button("reference-bar", N_("Pick the &reference bar"), "Shift+R", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
    Button("release", N_("&Release a redundant"), "Shift+R", Menu.ELASTIC_TOOLS, Bar.SIDE_METHODS),
)
