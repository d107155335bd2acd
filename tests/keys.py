"""The list of keys and gestures, which the manual must match. Run it to write the list into the manual."""

from collections import defaultdict
from pathlib import Path

from seileck.actions.offers import offers_of
from seileck.actions.table import MENUS, actions_in
from seileck.appearance import plain_title
from statics_core.subjects import SUBJECTS

GESTURES = (
    ("Shift+arrow", "Nudge the selected object by a step of the grid"),
    ("Alt+arrow", "Pan"),
    ("Wheel", "Zoom at the pointer"),
    ("Middle button, dragged", "Pan"),
    ("Two fingers, moved", "Pan"),
    ("Pinch, or Ctrl+scroll", "Zoom at the pointer"),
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


def key_table():
    """Tools of different subjects share their keys."""
    titles = defaultdict(dict)
    for action in actions_in(MENUS, [offer for subject in SUBJECTS for offer in offers_of(subject)]):
        if action.keys and not action.name.startswith(("nudge-", "pan-")):
            titles[" or ".join(action.keys.split())][plain_title(action.title)] = None
    return [*((keys, "; ".join(alike)) for keys, alike in titles.items()), *GESTURES]


if __name__ == "__main__":
    page = Path(__file__).parent.parent / "docs" / "drafting.md"
    before, head, _ = page.read_text(encoding="utf-8").partition("| Key | Does |\n| --- | --- |\n")
    rows = "".join(f"| `{keys}` | {effect} |\n" for keys, effect in key_table())
    page.write_text(before + head + rows, encoding="utf-8")
