"""Every action, in its menu."""

from statics_core.formats.importing import BUILDERS
from statics_core.subjects import SUBJECTS
from statics_core.subjects.structure.model.parts import BEAM_METHODS, ELASTIC_METHODS, METHODS, WIND_METHODS

from .. import clipboard
from ..canvas.snapping import KINDS as SNAPS
from .kinds import (
    Action,
    Menu,
    by_arrows,
    can_paste,
    construction,
    for_structures,
    for_trusses,
    has_parts,
    help_item,
    history_step,
    method,
    methods,
    new_item,
    only,
    operation_item,
    practises,
    scrolling_item,
    selected,
    shows_tension,
    snap_item,
    stepping,
    style_item,
    subject_construction,
    theme_item,
    tool,
    traced,
)

_FILE = (
    Action("new", "&New", lambda window: window.files.new(), "Ctrl+N", "new"),
    Menu("New &drawing of", tuple(map(new_item, SUBJECTS))),
    Action("gallery", "New from the &gallery…", lambda window: window.show_gallery(), "Ctrl+G", "gallery"),
    Action("new-window", "New &window", lambda window: window.open_window(), "Ctrl+Shift+N"),
    Action("open", "&Open…", lambda window: window.files.choose_and_open(), "Ctrl+O", "open"),
    Menu("Open &recent"),
    None,
    Action("save", "&Save", lambda window: window.files.save(), "Ctrl+S", "save"),
    Action("save-as", "Save &as…", lambda window: window.files.save_as(), "Ctrl+Shift+S"),
    Action("save-copy", "Save a cop&y without history…", lambda window: window.files.save_copy()),
    *for_trusses(
        Action("save-exercise", "Save as an e&xercise…", lambda window: window.files.save_exercise())
    ),
    None,
    Action(
        "import",
        "&Import DXF or CSV…",
        lambda window: window.import_lines(),
        "Ctrl+I",
        offered=lambda window: window.workspace.view.subject.name in BUILDERS and not practises(window),
    ),
    Action("export", "&Export…", lambda window: window.show_sheet(printing=False), "Ctrl+E", "export"),
    Action("print", "&Print…", lambda window: window.show_sheet(printing=True), "Ctrl+P", "print"),
    None,
    Action("close", "&Close window", lambda window: window.close(), "Ctrl+W"),
    Action("quit", "&Quit", lambda window: window.quit(), "Ctrl+Q"),
)
_EDIT = (
    history_step("undo", "Ctrl+Z", -1),
    history_step("redo", "Ctrl+Shift+Z Ctrl+Y", 1),
    None,
    Action("cut", "Cu&t", lambda window: window.cut(), "Ctrl+X", enabled=selected, offered=has_parts),
    Action("copy", "&Copy", lambda window: window.copy(), "Ctrl+C"),
    Action("paste", "&Paste", lambda window: window.paste(), "Ctrl+V", offered=can_paste),
    Action("delete", "&Delete", lambda window: window.editing.delete(), "Del Backspace", "delete", selected),
    None,
    Action("select-all", "Select &all", lambda window: window.editing.select_all(), "Ctrl+A"),
    Action("next", "Select the ne&xt object", lambda window: window.keyboard.turn(1), "Ctrl+Down"),
    Action("previous", "Select the pre&vious object", lambda window: window.keyboard.turn(-1), "Ctrl+Up"),
    Menu("&Nudge it", by_arrows("Nudge", "Shift", lambda window, way: window.keyboard.nudge(way))),
    Action("inspect", "Go to the &inspector", lambda window: window.go_to_inspector(), "F2"),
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
    tool("select", "&Select and drag", "S"),
    tool("bar", "&Bar", "B"),
    tool("beam", "B&eam", "E"),
    tool("outline", "O&utline", "B"),
    tool("hole", "&Hole", "H"),
    tool("circle", "C&ircle", "Q"),
    tool("cable", "Ca&ble", "B"),
    tool("arcs", "&Arcs through points", "B"),
    tool("pile", "P&ile", "B"),
    tool("resolve", "&Resolve along a line", "B"),
    tool("through", "Throu&gh a point", "P"),
    tool("force-cross", "Cross on a l&ine", "X"),
    tool("pin", "&Pin", "P"),
    tool("roller", "&Roller", "R"),
    tool("fixed", "&Fixed end", "Shift+P"),
    tool("guided", "Gui&ded support", ""),
    tool("hinge", "&Hinge", "H"),
    tool("cross-girder", "Cross &girder", "Z"),
    None,
    tool("load", "&Load", "L"),
    tool("line-load", "L&ine load", "Q"),
    tool("moment", "Mome&nt", "N"),
    tool("fill", "&Fill, earth or water", "W"),
    tool("path", "Mo&ving load", "W"),
    tool("influence", "Infl&uence line", "Y"),
    None,
    tool("lay-off", "&Force, laid off", "L"),
    tool("parallel", "&Parallel through a point", "P"),
    tool("ruler", "&Ruler", "R"),
    tool("point", "Point or &intersection", "X"),
    tool("name-point", "&Name a point", "N"),
    tool("dimension", "Di&mension", "D"),
    tool("note", "&Text note", "T"),
    None,
    Action(
        "trace",
        "Trace &over a picture…",
        lambda window: window.trace_picture(),
        "Ctrl+U",
        "picture",
        offered=lambda window: not practises(window),
    ),
    Action(
        "scale-picture",
        "S&cale the picture",
        lambda window: window.use_tool("scale-picture"),
        "U",
        enabled=traced,
        offered=lambda window: not practises(window),
    ),
    Action(
        "remove-picture",
        "Take the picture a&way",
        lambda window: window.bringing_in.remove_picture(),
        enabled=traced,
        offered=lambda window: not practises(window),
    ),
)
_MODIFY = (
    tool("move", "&Move", "M"),
    tool("duplicate", "&Copy to a point", "C"),
    tool("mirror", "M&irror", "I"),
    tool("rotate", "R&otate", "O"),
    tool("scale", "&Scale", "K"),
    tool("array", "&Array", "A"),
    None,
    tool("split", "S&plit a bar or join a crossing", "X"),
    *for_structures(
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
    *only(
        lambda window: window.workspace.view.subject.load_cases and not practises(window),
        Action("next-case", "Show the ne&xt case", lambda window: window.loads.turn(1), "Ctrl+PgDown"),
        Action("previous-case", "Show the &previous case", lambda window: window.loads.turn(-1), "Ctrl+PgUp"),
        None,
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
    *for_structures(
        Action("snow", "&Snow…", lambda window: window.loads.snow()),
        Action("wind-left", "Wind from the &left…", lambda window: window.loads.wind("left")),
        Action("wind-right", "Wind from the &right…", lambda window: window.loads.wind("right")),
    ),
)
_STUDY = (
    Action(
        "steps",
        "&Steps of the construction",
        lambda window: window.workspace.show_step(None if stepping(window) else 0),
        "F5",
        "steps",
        lambda window: not practises(window),
        stepping,
    ),
    Action(
        "step-back",
        "Step &back",
        lambda window: window.plans.steps.turn(-1),
        "Left PgUp",
        "step-back",
        stepping,
    ),
    Action(
        "step-on", "Step &on", lambda window: window.plans.steps.turn(1), "Right PgDown", "step-on", stepping
    ),
    Action(
        "play",
        "Pla&y or pause",
        lambda window: window.plans.steps.switch_playing(),
        "Space",
        "play",
        stepping,
        lambda window: window.plans.steps.is_playing,
    ),
    None,
    method("force-plan", "Force plan"),
    *methods(METHODS),
    *(
        subject_construction(subject, name, title)
        for subject in SUBJECTS
        for name, title in (
            subject.titles
            or {
                one.name: one.title
                for one in subject.constructions
                if subject.name != "structure" and one.menu
            }
        ).items()
    ),
    None,
    tool("polygon", "Polygon of a &joint", "J"),
    tool("cut-truss", "&Cut the truss", "Shift+C"),
    tool("take-out", "&Take out a bar", "Shift+T"),
    tool("substitute", "S&ubstitute bar", "Shift+S"),
    None,
    *for_trusses(
        Action(
            "practice",
            "&Practice mode",
            lambda window: window.studying.switch_practice(),
            "F6",
            "practice",
            checked=practises,
        ),
        Action("photo", "Check a p&hoto or scan…", lambda window: window.bring_in_photo(), icon="photo"),
        Action(
            "type-forces", "Check typed &forces…", lambda window: window.type_forces(), icon="type-forces"
        ),
    ),
    tool("square-up", "S&quare up the photo", ""),
    tool("scale-photo", "Set the photo’s sca&le", ""),
    *only(
        practises,
        None,
        help_item("hint", "H&int", "H", "hint"),
        help_item("marks", "Chec&k my construction", "C", "marks"),
        help_item("answer", "Lay the &right figure over it", ""),
        Action("start-again", "Start a&gain", lambda window: window.studying.start_again()),
    ),
)
_ELASTIC = (
    construction("deflection", "Deflected shape"),
    method("moments", "Moment area and diagrams"),
    construction("diagrams", "M, V, N and deflected shape"),
    construction("influence", "Influence line"),
    construction("live-load", "Worst pattern of live load"),
    None,
    *methods(ELASTIC_METHODS | BEAM_METHODS),
    None,
    *methods(WIND_METHODS),
    tool("unit-load", "Place the &unit load", "Shift+U"),
    tool("reference-bar", "Pick the &reference bar", "Shift+R"),
    tool("release", "&Release a redundant", "Shift+R"),
)
_DESIGN = (
    *(operation_item(subject, operation) for subject in SUBJECTS for operation in subject.operations),
    None,
    construction("equal-strength", "Outline of equal strength"),
)
_VIEW = (
    Action("fit", "&Fit both plans", lambda window: window.plans.fit(), "F", "fit"),
    Action("zoom-in", "Zoom &in", lambda window: window.plans.zoom(2), "Ctrl++ Ctrl+=", "zoom-in"),
    Action("zoom-out", "Zoom &out", lambda window: window.plans.zoom(-2), "Ctrl+-", "zoom-out"),
    Menu("P&an", by_arrows("Pan", "Alt", lambda window, way: window.keyboard.pan(way))),
    Action("other-plan", "Go to the other p&lan", lambda window: window.keyboard.change_plan(), "F3"),
    Action("results", "Go to the &results", lambda window: window.results.currentWidget().setFocus(), "F4"),
    Action(
        "reset-pole",
        "Reset &pole",
        lambda window: window.editing.reset_pole(),
        offered=lambda window: window.workspace.view.reset_pole,
    ),
    None,
    Menu("&Show"),
)
_SETTINGS = (
    Menu("&Snap to", tuple(snap_item(kind, title) for kind, title in SNAPS.items())),
    None,
    *for_trusses(
        style_item("notation", "bow", "Bow’s letters"),
        style_item("notation", "numbered", "Numbered bars"),
        None,
        style_item("going_round", "clockwise", "Go round clockwise"),
        style_item("going_round", "counter-clockwise", "Go round counter-clockwise"),
    ),
    None,
    *only(
        shows_tension,
        style_item("tension", "red", "Tension red, compression blue"),
        style_item("tension", "blue", "Tension blue, compression red"),
    ),
    None,
    theme_item("Light theme", False),
    theme_item("Dark theme", True),
    None,
    scrolling_item("Scrolling always pans"),
)
_HELP = (
    Action("manual", "&Manual", lambda window: window.show_manual(), "F1"),
    Action(
        "keys",
        "&Keys and mouse",
        lambda window: window.show_manual("drafting.md", "keys-and-mouse"),
        "Shift+F1",
    ),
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
