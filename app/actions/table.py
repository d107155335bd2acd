"""The menus: the actions that are common to all subjects, and the sections that each subject fills."""

from collections.abc import Iterable, Iterator, Sequence

from statics_core.base.text import N_
from statics_core.kit.tools import Menu
from statics_core.subjects import SUBJECTS

from .. import clipboard
from ..canvas.snapping import SNAP_TITLES
from .action import Action, Item, Submenu, practises
from .kinds import (
    can_cut,
    can_edit_cases,
    can_import,
    can_paste,
    can_practise,
    does_not_practise,
    has_picture,
    has_selection,
    help_item,
    history_item,
    new_item,
    nudge_item,
    only_if,
    pan_item,
    scrolling_item,
    shows_steps,
    shows_tension,
    snap_item,
    style_item,
    theme_item,
    tool_item,
)
from .offers import Offer

_FILE = (
    Action("new", N_("&New"), lambda bench: bench.files.new(), "Ctrl+N", "new"),
    Submenu("new-of", N_("New &drawing of"), tuple(map(new_item, SUBJECTS))),
    Action("gallery", N_("New from the &gallery…"), lambda bench: bench.show_gallery(), "Ctrl+G", "gallery"),
    Action("new-window", N_("New &window"), lambda bench: bench.window_wanted.emit(), "Ctrl+Shift+N"),
    Action("open", N_("&Open…"), lambda bench: bench.files.choose_and_open(), "Ctrl+O", "open"),
    Submenu("recent", N_("Open &recent")),
    None,
    Action("save", N_("&Save"), lambda bench: bench.files.save(), "Ctrl+S", "save"),
    Action("save-as", N_("Save &as…"), lambda bench: bench.files.save_as(), "Ctrl+Shift+S"),
    Action("save-copy", N_("Save a cop&y without history…"), lambda bench: bench.files.save_copy()),
    Action(
        "save-exercise",
        N_("Save as an e&xercise…"),
        lambda bench: bench.files.save_exercise(),
        offered=can_practise,
    ),
    None,
    Action(
        "import", N_("&Import DXF or CSV…"), lambda bench: bench.import_lines(), "Ctrl+I", offered=can_import
    ),
    Action("export", N_("&Export…"), lambda bench: bench.show_sheet(printing=False), "Ctrl+E", "export"),
    Action("print", N_("&Print…"), lambda bench: bench.show_sheet(printing=True), "Ctrl+P", "print"),
    None,
    Action("close", N_("&Close window"), lambda bench: bench.close(), "Ctrl+W"),
    Action("quit", N_("&Quit"), lambda bench: bench.quit_wanted.emit(), "Ctrl+Q"),
)
_NUDGE = (
    nudge_item("nudge-left", N_("Nudge &left"), "Shift+Left", -1 + 0j),
    nudge_item("nudge-right", N_("Nudge &right"), "Shift+Right", 1 + 0j),
    nudge_item("nudge-up", N_("Nudge &up"), "Shift+Up", 1j),
    nudge_item("nudge-down", N_("Nudge &down"), "Shift+Down", -1j),
)
_EDIT = (
    history_item("undo", N_("&Undo"), N_("&Undo: {command}"), "Ctrl+Z", -1),
    history_item("redo", N_("&Redo"), N_("&Redo: {command}"), "Ctrl+Shift+Z Ctrl+Y", 1),
    None,
    Action("cut", N_("Cu&t"), lambda bench: bench.cut(), "Ctrl+X", enabled=has_selection, offered=can_cut),
    Action("copy", N_("&Copy"), lambda bench: bench.copy(), "Ctrl+C"),
    Action("paste", N_("&Paste"), lambda bench: bench.paste(), "Ctrl+V", offered=can_paste),
    Action(
        "delete",
        N_("&Delete"),
        lambda bench: bench.editing.delete(),
        "Del Backspace",
        "delete",
        enabled=has_selection,
    ),
    None,
    Action("select-all", N_("Select &all"), lambda bench: bench.editing.select_all(), "Ctrl+A"),
    Action("next", N_("Select the ne&xt object"), lambda bench: bench.keyboard.turn(1), "Ctrl+Down"),
    Action("previous", N_("Select the pre&vious object"), lambda bench: bench.keyboard.turn(-1), "Ctrl+Up"),
    Submenu("nudge", N_("&Nudge it"), _NUDGE),
    Action("inspect", N_("Go to the &inspector"), lambda bench: bench.go_to_inspector(), "F2"),
    Action("escape", N_("Cancel or d&eselect"), lambda bench: bench.escape(), "Esc", works_during_drag=True),
    None,
    Action("copy-table", N_("Copy the ta&ble"), lambda bench: bench.results.copy()),
    Action(
        "copy-layout",
        N_("Copy the &layout plan as a picture"),
        lambda bench: clipboard.copy_picture(bench.workspace, "length"),
    ),
    Action(
        "copy-forces",
        N_("Copy the &force plan as a picture"),
        lambda bench: clipboard.copy_picture(bench.workspace, "force"),
    ),
)
_DRAW = (
    tool_item("select", N_("&Select and drag"), "S"),
    Menu.DRAW,
    None,
    Menu.DRAW_LOADS,
    None,
    tool_item("lay-off", N_("&Force, laid off"), "L", N_("Force")),
    tool_item("parallel", N_("&Parallel through a point"), "P", N_("Parallel")),
    tool_item("ruler", N_("&Ruler"), "R", N_("Ruler")),
    tool_item("point", N_("Point or &intersection"), "X", N_("Point")),
    tool_item("name-point", N_("&Name a point"), "N", N_("Name")),
    tool_item("dimension", N_("Di&mension"), "D"),
    tool_item("note", N_("&Text note"), "T"),
    None,
    *only_if(
        does_not_practise,
        Action(
            "trace", N_("Trace &over a picture…"), lambda bench: bench.trace_picture(), "Ctrl+U", "picture"
        ),
        Action(
            "scale-picture",
            N_("S&cale the picture"),
            lambda bench: bench.use_tool("scale-picture"),
            "U",
            enabled=has_picture,
        ),
        Action(
            "remove-picture",
            N_("Take the picture a&way"),
            lambda bench: bench.bringing_in.remove_picture(),
            enabled=has_picture,
        ),
    ),
)
_MODIFY = (
    tool_item("move", N_("&Move"), "M"),
    tool_item("duplicate", N_("&Copy to a point"), "C"),
    tool_item("mirror", N_("M&irror"), "I"),
    tool_item("rotate", N_("R&otate"), "O"),
    tool_item("scale", N_("&Scale"), "K"),
    tool_item("array", N_("&Array"), "A"),
    None,
    Menu.MODIFY,
)
_LOADS = (
    *only_if(
        can_edit_cases,
        Action("next-case", N_("Show the ne&xt case"), lambda bench: bench.loads.turn(1), "Ctrl+PgDown"),
        Action(
            "previous-case", N_("Show the &previous case"), lambda bench: bench.loads.turn(-1), "Ctrl+PgUp"
        ),
        None,
        Action("add-case", N_("&New load case"), lambda bench: bench.loads.add_case(), icon="add"),
        Action("add-combination", N_("New &combination…"), lambda bench: bench.loads.add_combination()),
        Action(
            "remove-case",
            N_("&Delete this case"),
            lambda bench: bench.loads.remove_case(),
            enabled=lambda bench: bench.workspace.case,
        ),
        None,
        Action(
            "self-weight",
            N_("Self-&weight in this case"),
            lambda bench: bench.loads.switch_self_weight(),
            checked=lambda bench: bench.loads.has_self_weight,
        ),
    ),
    Menu.LOADS,
)
_STUDY = (
    Action(
        "steps",
        N_("&Steps of the construction"),
        lambda bench: bench.workspace.show_step(None if shows_steps(bench) else 0),
        "F5",
        "steps",
        enabled=does_not_practise,
        checked=shows_steps,
        label=N_("Steps"),
    ),
    Action(
        "step-back",
        N_("Step &back"),
        lambda bench: bench.plans.steps.turn(-1),
        "Left PgUp",
        "step-back",
        enabled=shows_steps,
    ),
    Action(
        "step-on",
        N_("Step &on"),
        lambda bench: bench.plans.steps.turn(1),
        "Right PgDown",
        "step-on",
        enabled=shows_steps,
    ),
    Action(
        "play",
        N_("Pla&y or pause"),
        lambda bench: bench.plans.steps.switch_playing(),
        "Space",
        "play",
        enabled=shows_steps,
        checked=lambda bench: bench.plans.steps.is_playing,
    ),
    None,
    Menu.CONSTRUCTIONS,
    None,
    Menu.STUDY_TOOLS,
    None,
    *only_if(
        can_practise,
        Action(
            "practice",
            N_("&Practice mode"),
            lambda bench: bench.studying.switch_practice(),
            "F6",
            "practice",
            checked=practises,
            label=N_("Practice"),
        ),
        Action("photo", N_("Check a p&hoto or scan…"), lambda bench: bench.bring_in_photo(), icon="photo"),
        Action(
            "type-forces", N_("Check typed &forces…"), lambda bench: bench.type_forces(), icon="type-forces"
        ),
    ),
    tool_item("square-up", N_("S&quare up the photo")),
    tool_item("scale-photo", N_("Set the photo’s sca&le")),
    None,
    *only_if(
        practises,
        help_item("hint", N_("H&int"), "H", N_("Hint")),
        help_item("marks", N_("Chec&k my construction"), "C", N_("Check")),
        help_item("answer", N_("Lay the &right figure over it")),
        Action("start-again", N_("Start a&gain"), lambda bench: bench.studying.start_again()),
    ),
)
_ELASTIC = (Menu.DIAGRAMS, None, Menu.ELASTIC_METHODS, None, Menu.APPROXIMATIONS, Menu.ELASTIC_TOOLS)
_DESIGN = (Menu.DESIGN, None, Menu.DESIGN_CONSTRUCTIONS)
_PAN = (
    pan_item("pan-left", N_("Pan &left"), "Alt+Left", -1 + 0j),
    pan_item("pan-right", N_("Pan &right"), "Alt+Right", 1 + 0j),
    pan_item("pan-up", N_("Pan &up"), "Alt+Up", 1j),
    pan_item("pan-down", N_("Pan &down"), "Alt+Down", -1j),
)
_VIEW = (
    Action("fit", N_("&Fit both plans"), lambda bench: bench.plans.fit(), "F", "fit"),
    Action("zoom-in", N_("Zoom &in"), lambda bench: bench.plans.zoom(2), "Ctrl++ Ctrl+=", "zoom-in"),
    Action("zoom-out", N_("Zoom &out"), lambda bench: bench.plans.zoom(-2), "Ctrl+-", "zoom-out"),
    Submenu("pan", N_("P&an"), _PAN),
    Action("other-plan", N_("Go to the other p&lan"), lambda bench: bench.keyboard.change_plan(), "F3"),
    Action("results", N_("Go to the &results"), lambda bench: bench.results.page.setFocus(), "F4"),
    Action(
        "reset-pole",
        N_("Reset &pole"),
        lambda bench: bench.editing.reset_pole(),
        offered=lambda bench: bench.workspace.view.reset_pole,
    ),
    None,
    Submenu("show", N_("&Show")),
)
_SETTINGS = (
    Submenu("snaps", N_("&Snap to"), tuple(snap_item(kind, title) for kind, title in SNAP_TITLES.items())),
    None,
    *only_if(
        can_practise,
        style_item("notation", "bow", N_("Bow’s letters")),
        style_item("notation", "numbered", N_("Numbered bars")),
        None,
        style_item("going_round", "clockwise", N_("Go round clockwise")),
        style_item("going_round", "counter-clockwise", N_("Go round counter-clockwise")),
    ),
    None,
    *only_if(
        shows_tension,
        style_item("tension", "red", N_("Tension red, compression blue")),
        style_item("tension", "blue", N_("Tension blue, compression red")),
    ),
    None,
    theme_item(N_("Light theme"), dark=False),
    theme_item(N_("Dark theme"), dark=True),
    None,
    scrolling_item(),
)
_HELP = (
    Action("manual", N_("&Manual"), lambda bench: bench.show_manual(), "F1"),
    Action(
        "keys",
        N_("&Keys and mouse"),
        lambda bench: bench.show_manual("drafting.md", "keys-and-mouse"),
        "Shift+F1",
    ),
    Action("about", N_("&About Seileck"), lambda bench: bench.show_about()),
)
MENUS = (
    Submenu("file", N_("&File"), _FILE),
    Submenu("edit", N_("&Edit"), _EDIT),
    Submenu("draw", N_("&Draw"), _DRAW),
    Submenu("modify", N_("&Modify"), _MODIFY),
    Submenu("loads", N_("&Loads"), _LOADS),
    Submenu("study", N_("S&tudy"), _STUDY),
    Submenu("elastic", N_("El&astic"), _ELASTIC),
    Submenu("design", N_("Desi&gn"), _DESIGN),
    Submenu("view", N_("&View"), _VIEW),
    Submenu("settings", N_("&Settings"), _SETTINGS),
    Submenu("help", N_("&Help"), _HELP),
)


def filled(items: Iterable[Item], offers: Sequence[Offer]) -> Iterator[Action | Submenu | None]:
    """The items of a menu, with a subject's offers in the place of each section."""
    for item in items:
        if isinstance(item, Menu):
            yield from (offer.action for offer in offers if offer.menu is item)
        else:
            yield item


def actions_in(items: Iterable[Item], offers: Sequence[Offer] = ()) -> Iterator[Action]:
    """Every action among these items and in their submenus."""
    for item in filled(items, offers):
        if isinstance(item, Submenu):
            yield from actions_in(item.items, offers)
        elif item is not None:
            yield item


COMMON_ACTIONS = {action.name: action for action in actions_in(MENUS)}
