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
