"""Which actions stand in the toolbars and in the menus of the right button."""

TOOLBAR = (
    ("new", "gallery", "open", "save", "export", "print"),
    ("undo", "redo", "delete"),
    (
        *(
            "select",
            "bar",
            "beam",
            "outline",
            "hole",
            "circle",
            "cable",
            "arcs",
            "pile",
            "pin",
            "roller",
            "fixed",
        ),
        *("hinge", "load", "line-load", "moment", "fill", "resolve", "through", "force-cross", "polygon"),
        *("lay-off", "parallel", "ruler", "point", "name-point", "hint", "marks"),
    ),
)
SIDE_TOOLBAR = (
    ("move", "duplicate", "mirror", "rotate", "scale", "array"),
    ("split", "join", "merge"),
    ("cross-girder", "path", "influence"),
    ("dimension", "note", "trace"),
    ("cut-truss", "take-out", "substitute", "unit-load", "reference-bar", "release"),
    ("photo", "square-up", "scale-photo", "type-forces"),
)
CONTEXT_MENUS = {
    "selection": (("cut", "copy", "paste", "delete"), SIDE_TOOLBAR[0], ("divide", "join", "merge")),
    "length": (
        ("paste", "select-all"),
        (*TOOLBAR[-1][1:], "dimension", "note"),
        ("fit", "copy-layout"),
    ),
    "force": (("fit", "reset-pole", "copy-forces"),),
    "table": (("copy-table",),),
}
