"""The list of keys and gestures, which the manual must match."""

from collections import defaultdict

from seileck.actions.kinds import plain_title
from seileck.actions.table import ACTIONS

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
    titles = defaultdict(list)
    for action in ACTIONS:
        if action.keys and not action.name.startswith(("nudge", "pan")):
            titles[" or ".join(action.keys.split())].append(plain_title(action))
    return [*((keys, "; ".join(alike)) for keys, alike in titles.items()), *GESTURES]
