"""One table of actions. Menus, toolbars, shortcuts and the list of keys are all made from it."""

import dataclasses
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from statics_core.attempt import Help
from statics_core.exercises import can_be_practised
from statics_core.subjects import SUBJECTS
from statics_core.subjects.drafting import Operation
from statics_core.subjects.interface import Subject
from statics_core.subjects.structure.choices import Method
from statics_core.subjects.structure.parts import BEAM_METHODS, ELASTIC_METHODS, METHODS, WIND_METHODS
from statics_core.subjects.structure.subject import STRUCTURE

from . import clipboard
from .canvas.snapping import KINDS as SNAPS
from .importing import BUILDERS

if TYPE_CHECKING:
    from .window import Window


@dataclass(frozen=True)
class Action:
    """`checked` makes it a switch. An action `at_rest` is off while something is being dragged.

    One that is not `offered` for the open subject is hidden, and leaves its key to another.
    """

    name: str
    title: str
    run: Callable[["Window"], object]
    keys: str = ""
    icon: str = ""
    enabled: Callable[["Window"], object] = lambda _: True
    checked: Callable[["Window"], bool] | None = None
    at_rest: bool = True
    offered: Callable[["Window"], object] = lambda _: True


@dataclass(frozen=True)
class Menu:
    """None is a separator. A menu without items is filled by the window each time it opens."""

    title: str
    items: tuple["Action | Menu | None", ...] = ()


def _tool(name: str, title: str, key: str) -> Action:
    return Action(
        name,
        title,
        lambda window: window.use_tool(name),
        key,
        name,
        checked=lambda window: window.toolbox.name == name,
        offered=lambda window: window.toolbox.offers(name),
    )


def _only(offered: Callable[["Window"], object], *items: Action | None) -> list[Action | None]:
    return [item and dataclasses.replace(item, offered=offered) for item in items]


def _practises(window: "Window") -> bool:
    return window.workspace.view.presentation.practice is not None


def _for_structures(*items: Action | None) -> list[Action | None]:
    return _only(lambda window: window.workspace.view.subject is STRUCTURE and not _practises(window), *items)


def _for_trusses(*items: Action | None) -> list[Action | None]:
    return _only(lambda window: can_be_practised(window.workspace.view), *items)


def _method(name: str, title: str) -> Action:
    def is_shown(window: "Window") -> bool:
        main = next(iter(window.workspace.view.solution.constructions))
        return bool((window.workspace.document.subject.constructions.method or main) == name)

    return dataclasses.replace(_construction(name, title), checked=is_shown)


def _construction(name: str, title: str) -> Action:
    def is_offered(window: "Window") -> bool:
        view = window.workspace.view
        return view.subject is STRUCTURE and name in view.solution.constructions

    return Action(f"show {name}", title, lambda window: window.editing.construct(name), offered=is_offered)


def _of_subject(subject: Subject, name: str, title: str) -> Action:
    return Action(
        f"show {subject.name} {name}",
        title,
        lambda window: window.editing.construct(name),
        checked=lambda window: window.workspace.view.presentation.construction == name,
        offered=lambda window: window.workspace.view.subject is subject,
    )


def _operation(subject: Subject, operation: Operation) -> Action:
    def is_offered(window: "Window") -> bool:
        view = window.workspace.view
        return view.subject is subject and operation.name in view.operations and not _practises(window)

    return Action(
        f"{subject.name} {operation.name}",
        operation.title + "…" * bool(operation.values),
        lambda window: window.editing.operate(operation.name),
        operation.keys,
        offered=is_offered,
    )


def _methods(titles: Mapping[Method, str]) -> list[Action]:
    return [_method(*method) for method in titles.items()]


def _help(name: Help, title: str, key: str, icon: str = "") -> Action:
    def is_shown(window: "Window") -> bool:
        return window.studying.shows in ((name, "answer") if name == "marks" else (name,))

    return Action(name, title, lambda window: window.studying.switch_help(name), key, icon, checked=is_shown)


def _stepping(window: "Window") -> bool:
    return window.workspace.view.step is not None


def _new(subject: Subject) -> Action:
    return Action(
        f"new {subject.name}", subject.name.capitalize(), lambda window: window.files.new_of(subject)
    )


def _step(name: str, keys: str, steps: int) -> Action:
    def target(window: "Window") -> int:
        return window.workspace.history.position + steps

    def is_possible(window: "Window") -> bool:
        is_drawing = steps < 0 and window.toolbox.tool.draws
        return is_drawing or 0 <= target(window) <= len(window.workspace.history.commands)

    def step(window: "Window") -> None:
        if steps > 0 or not window.toolbox.take_back():
            window.workspace.jump(target(window))

    return Action(
        name,
        f"&{name.capitalize()}",
        step,
        keys,
        name,
        is_possible,
    )


def _style(key: str, value: str, title: str) -> Action:
    def is_set(window: "Window") -> bool:
        return bool(getattr(window.workspace.document.style, key) == value)

    return Action(
        f"{key}={value}",
        title,
        lambda window: window.editing.set_style(title, **{key: value}),
        checked=is_set,
    )


def _theme(title: str, dark: bool) -> Action:
    def choose(window: "Window") -> None:
        window.workspace.preferences.remember(dark=dark)

    return Action(
        f"dark={dark}", title, choose, checked=lambda window: window.workspace.preferences.values.dark == dark
    )


def _snap(kind: str, title: str) -> Action:
    def switch(window: "Window") -> None:
        preferences = window.workspace.preferences
        preferences.remember(snaps_off=preferences.values.snaps_off ^ {kind})

    return Action(
        f"snap {kind}",
        title,
        switch,
        checked=lambda window: kind not in window.workspace.preferences.values.snaps_off,
    )


def _selected(window: "Window") -> object:
    return window.workspace.selection


def _traced(window: "Window") -> object:
    return window.workspace.document.annotations.underlay


_FILE = (
    Action("new", "&New", lambda window: window.files.new(), "Ctrl+N", "new"),
    Menu("New &drawing of", tuple(map(_new, SUBJECTS))),
    Action("gallery", "New from the &gallery…", lambda window: window.show_gallery(), "Ctrl+G", "gallery"),
    Action("new-window", "New &window", lambda window: window.open_window(), "Ctrl+Shift+N"),
    Action("open", "&Open…", lambda window: window.files.choose_and_open(), "Ctrl+O", "open"),
    Menu("Open &recent"),
    None,
    Action("save", "&Save", lambda window: window.files.save(), "Ctrl+S", "save"),
    Action("save-as", "Save &as…", lambda window: window.files.save_as(), "Ctrl+Shift+S"),
    Action("save-copy", "Save a cop&y without history…", lambda window: window.files.save_copy()),
    *_for_trusses(
        Action("save-exercise", "Save as an e&xercise…", lambda window: window.files.save_exercise())
    ),
    None,
    Action(
        "import",
        "&Import DXF or CSV…",
        lambda window: window.import_lines(),
        "Ctrl+I",
        offered=lambda window: window.workspace.view.subject.name in BUILDERS and not _practises(window),
    ),
    Action("export", "&Export…", lambda window: window.show_sheet(printing=False), "Ctrl+E", "export"),
    Action("print", "&Print…", lambda window: window.show_sheet(printing=True), "Ctrl+P", "print"),
    None,
    Action("close", "&Close window", lambda window: window.close(), "Ctrl+W"),
    Action("quit", "&Quit", lambda window: window.quit(), "Ctrl+Q"),
)
_EDIT = (
    _step("undo", "Ctrl+Z", -1),
    _step("redo", "Ctrl+Shift+Z Ctrl+Y", 1),
    None,
    Action("cut", "Cu&t", lambda window: window.cut(), "Ctrl+X", enabled=_selected),
    Action("copy", "&Copy", lambda window: window.copy(), "Ctrl+C"),
    Action("paste", "&Paste", lambda window: window.paste(), "Ctrl+V"),
    Action("delete", "&Delete", lambda window: window.editing.delete(), "Del Backspace", "delete", _selected),
    None,
    Action("select-all", "Select &all", lambda window: window.editing.select_all(), "Ctrl+A"),
    Action("escape", "Cancel or d&eselect", lambda window: window.escape(), "Esc", at_rest=False),
    None,
    Action("copy-table", "Copy the ta&ble", lambda window: window.results.copy()),
    Action(
        "copy-layout",
        "Copy the &layout plan as a picture",
        lambda window: clipboard.copy_picture(window.workspace, "length"),
    ),
    Action(
        "copy-forces",
        "Copy the &force plan as a picture",
        lambda window: clipboard.copy_picture(window.workspace, "force"),
    ),
)
_DRAW = (
    _tool("select", "&Select and drag", "S"),
    _tool("bar", "&Bar", "B"),
    _tool("beam", "B&eam", "E"),
    _tool("outline", "&Outline", "B"),
    _tool("hole", "&Hole", "H"),
    _tool("circle", "&Circle", "Q"),
    _tool("cable", "Ca&ble", "B"),
    _tool("arcs", "&Arcs through points", "B"),
    _tool("pile", "P&ile", "B"),
    _tool("resolve", "&Resolve along a line", "B"),
    _tool("through", "Throu&gh a point", "P"),
    _tool("force-cross", "&Cross on a line", "X"),
    _tool("pin", "&Pin", "P"),
    _tool("roller", "&Roller", "R"),
    _tool("fixed", "&Fixed end", "Shift+P"),
    _tool("hinge", "&Hinge", "H"),
    _tool("cross-girder", "Cross &girder", "Z"),
    None,
    _tool("load", "&Load", "L"),
    _tool("line-load", "L&ine load", "Q"),
    _tool("moment", "Mome&nt", "N"),
    _tool("fill", "Fi&ll, earth or water", "W"),
    _tool("path", "Mo&ving load", "W"),
    _tool("influence", "Infl&uence line", "Y"),
    None,
    _tool("lay-off", "&Force, laid off", "L"),
    _tool("parallel", "&Parallel through a point", "P"),
    _tool("ruler", "&Ruler", "R"),
    _tool("point", "Point or &intersection", "X"),
    _tool("name-point", "&Name a point", "N"),
    _tool("dimension", "&Dimension", "D"),
    _tool("note", "&Text note", "T"),
    None,
    Action(
        "trace",
        "Trace &over a picture…",
        lambda window: window.trace_picture(),
        "Ctrl+U",
        "picture",
        offered=lambda window: not _practises(window),
    ),
    Action(
        "scale-picture",
        "S&cale the picture",
        lambda window: window.use_tool("scale-picture"),
        "U",
        enabled=_traced,
        offered=lambda window: not _practises(window),
    ),
    Action(
        "remove-picture",
        "Re&move the picture",
        lambda window: window.bringing_in.remove_picture(),
        enabled=_traced,
        offered=lambda window: not _practises(window),
    ),
)
_MODIFY = (
    _tool("move", "&Move", "M"),
    _tool("duplicate", "&Copy to a point", "C"),
    _tool("mirror", "M&irror", "I"),
    _tool("rotate", "R&otate", "O"),
    _tool("scale", "&Scale", "K"),
    _tool("array", "&Array", "A"),
    None,
    _tool("split", "S&plit a bar or join a crossing", "X"),
    *_for_structures(
        Action("divide", "Di&vide bars…", lambda window: window.editing.divide_bars(), "V"),
        Action(
            "join",
            "&Join bars at their crossings",
            lambda window: window.editing.join_crossings(),
            "J",
            "join",
        ),
        Action("merge", "Mer&ge joints", lambda window: window.editing.merge_joints(), "G", "merge"),
    ),
)
_LOADS = (
    *_only(
        lambda window: window.workspace.view.subject.load_cases and not _practises(window),
        Action("add-case", "&New load case", lambda window: window.loads.add_case(), icon="add"),
        Action("add-combination", "New &combination…", lambda window: window.loads.add_combination()),
        Action(
            "remove-case",
            "&Delete this case",
            lambda window: window.loads.remove_case(),
            enabled=lambda window: window.workspace.case,
        ),
        None,
        Action(
            "self-weight",
            "Self-&weight in this case",
            lambda window: window.loads.switch_self_weight(),
            checked=lambda window: window.loads.has_self_weight,
        ),
    ),
    *_for_structures(
        Action("snow", "&Snow…", lambda window: window.loads.snow()),
        Action("wind-left", "Wind from the &left…", lambda window: window.loads.wind("left")),
        Action("wind-right", "Wind from the &right…", lambda window: window.loads.wind("right")),
    ),
)
_STUDY = (
    Action(
        "steps",
        "&Steps of the construction",
        lambda window: window.workspace.show_step(None if _stepping(window) else 0),
        "F5",
        "steps",
        lambda window: not _practises(window),
        _stepping,
    ),
    Action(
        "step-back",
        "Step &back",
        lambda window: window.plans.steps.turn(-1),
        "Left PgUp",
        "step-back",
        _stepping,
    ),
    Action(
        "step-on", "Step &on", lambda window: window.plans.steps.turn(1), "Right PgDown", "step-on", _stepping
    ),
    Action(
        "play",
        "Pla&y or pause",
        lambda window: window.plans.steps.switch_playing(),
        "Space",
        "play",
        _stepping,
        lambda window: window.plans.steps.is_playing,
    ),
    None,
    _method("force-plan", "Force plan"),
    *_methods(METHODS),
    *(_of_subject(subject, name, title) for subject in SUBJECTS for name, title in subject.titles.items()),
    None,
    _tool("polygon", "Polygon of a &joint", "J"),
    _tool("cut-truss", "&Cut the truss", "Shift+C"),
    _tool("take-out", "&Take out a bar", "Shift+T"),
    _tool("substitute", "S&ubstitute bar", "Shift+S"),
    None,
    *_for_trusses(
        Action(
            "practice",
            "&Practice mode",
            lambda window: window.studying.switch_practice(),
            "F6",
            "practice",
            checked=_practises,
        ),
        Action("photo", "Check a p&hoto or scan…", lambda window: window.bring_in_photo(), icon="photo"),
        Action(
            "type-forces", "Check typed &forces…", lambda window: window.type_forces(), icon="type-forces"
        ),
    ),
    _tool("square-up", "S&quare up the photo", ""),
    _tool("scale-photo", "Set the photo’s sca&le", ""),
    *_only(
        _practises,
        None,
        _help("hint", "H&int", "H", "hint"),
        _help("marks", "Chec&k my construction", "C", "marks"),
        _help("answer", "Lay the &right figure over it", ""),
        Action("start-again", "Start a&gain", lambda window: window.studying.start_again()),
    ),
)
_ELASTIC = (
    _construction("deflection", "Deflected shape"),
    _method("moments", "Moment area and diagrams"),
    _construction("diagrams", "M, V, N and deflected shape"),
    _construction("influence", "Influence line"),
    _construction("live-load", "Worst pattern of live load"),
    None,
    *_methods(ELASTIC_METHODS | BEAM_METHODS),
    None,
    *_methods(WIND_METHODS),
    _tool("unit-load", "Place the &unit load", "Shift+U"),
    _tool("reference-bar", "Pick the &reference bar", "Shift+R"),
    _tool("release", "&Release a redundant", "Shift+R"),
)
_DESIGN = (
    *(_operation(subject, operation) for subject in SUBJECTS for operation in subject.operations),
    None,
    _construction("equal-strength", "Outline of equal strength"),
)
_VIEW = (
    Action("fit", "&Fit both plans", lambda window: window.plans.fit(), "F", "fit"),
    Action("zoom-in", "Zoom &in", lambda window: window.plans.zoom(2), "Ctrl++ Ctrl+=", "zoom-in"),
    Action("zoom-out", "Zoom &out", lambda window: window.plans.zoom(-2), "Ctrl+-", "zoom-out"),
    Action(
        "reset-pole",
        "Reset &pole",
        lambda window: window.editing.reset_pole(),
        enabled=lambda window: window.workspace.view.presentation.reset_pole,
    ),
    None,
    Menu("&Show"),
)
_SETTINGS = (
    Menu("&Snap to", tuple(_snap(kind, title) for kind, title in SNAPS.items())),
    None,
    *_for_trusses(
        _style("notation", "bow", "Bow’s letters"),
        _style("notation", "numbered", "Numbered bars"),
        None,
        _style("going_round", "clockwise", "Go round clockwise"),
        _style("going_round", "counter-clockwise", "Go round counter-clockwise"),
    ),
    None,
    _style("tension", "red", "Tension red, compression blue"),
    _style("tension", "blue", "Tension blue, compression red"),
    None,
    _theme("Light theme", False),
    _theme("Dark theme", True),
)
_HELP = (
    Action("keys", "&Keys and mouse", lambda window: window.show_keys(), "F1"),
    Action("about", "&About Seileck", lambda window: window.show_about()),
)
MENUS = (
    Menu("&File", _FILE),
    Menu("&Edit", _EDIT),
    Menu("&Draw", _DRAW),
    Menu("&Modify", _MODIFY),
    Menu("&Loads", _LOADS),
    Menu("S&tudy", _STUDY),
    Menu("El&astic", _ELASTIC),
    Menu("Desi&gn", _DESIGN),
    Menu("&View", _VIEW),
    Menu("&Settings", _SETTINGS),
    Menu("&Help", _HELP),
)


def _actions_in(item: Action | Menu | None) -> list[Action]:
    if isinstance(item, Menu):
        return [action for inner in item.items for action in _actions_in(inner)]
    return [item] if item else []


ACTIONS = _actions_in(Menu("", MENUS))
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

GESTURES = (
    ("Wheel", "Zoom at the pointer"),
    ("Middle button, dragged", "Pan"),
    ("Right click", "A menu; in a tool, as Esc"),
    ("Box to the right", "Select what it encloses"),
    ("Box to the left", "Select what it touches"),
    ("Shift+click", "Add to the selection, or take from it"),
    ("Shift, held", "Level or upright only"),
    ("Ctrl, held", "No snapping"),
    ("3,2 Enter", "The point x = 3, y = 2"),
    ("@3,2 Enter", "3 right of the last point and 2 up"),
    ("@5<30 Enter", "5 from the last point, at 30°"),
    ("5 Enter", "5 towards the pointer"),
)


def plain_title(action: Action) -> str:
    return action.title.replace("&", "").removesuffix("…")


def key_table() -> list[tuple[str, str]]:
    """Tools of different subjects share their keys."""
    titles = defaultdict(list)
    for action in ACTIONS:
        if action.keys:
            titles[" or ".join(action.keys.split())].append(plain_title(action))
    return [*((keys, "; ".join(alike)) for keys, alike in titles.items()), *GESTURES]
