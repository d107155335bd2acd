"""What the inspector shows of a selection, and the edit behind each of its entries.

Several objects of one kind are edited at once; a value in which they differ is shown empty.
"""

from collections.abc import Collection

from ....report import Owner
from ...interface import Group
from . import bars, cases, joints
from .context import Context


def inspect(context: Context, selection: Collection[Owner]) -> list[Group]:
    def named(*kinds: str) -> list[str]:
        return list(dict.fromkeys(name for kind, name in selection if kind in kinds))

    if not selection:
        return cases.groups(context)
    bare_joints = [] if named("bar") else named("joint")
    can_load = context.case.name not in context.structure.combinations
    makers = (
        (joints.joints, bare_joints),
        (bars.one_bar, named("bar") if len(named("bar")) == 1 else []),
        (bars.sections, named("bar")),
        (bars.loads, named("bar", "bar-load") if can_load else []),
        (joints.supports, named("support") or bare_joints),
        (joints.loads, (named("load") or bare_joints) if can_load else []),
        (cases.funicular, named("pole", "start")[:1]),
    )
    return [make(context, names) for make, names in makers if names] or cases.groups(context)
