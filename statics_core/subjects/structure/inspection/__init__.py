"""What the inspector shows of a selection, and the edit behind each of its entries.

Several objects of one kind are edited at once; a value in which they differ is shown empty.
"""

from collections.abc import Collection

from ....report import Owner
from ...interface import Group
from . import applied, bars, cases, joints, train
from .context import Context


def inspect(context: Context, selection: Collection[Owner]) -> list[Group]:
    def named(*kinds: str) -> list[str]:
        return list(dict.fromkeys(name for kind, name in selection if kind in kinds))

    if context.case.train and (not selection or named("train", "section", "path")):
        return train.groups(context, context.case.train)
    if not selection:
        return cases.groups(context)
    bare_joints = [] if named("bar") else named("joint")
    can_load = context.case.name not in context.structure.combinations and not context.case.train
    makers = (
        (joints.joints, bare_joints),
        (bars.one_bar, named("bar") if len(named("bar")) == 1 else []),
        (bars.sections, named("bar")),
        (bars.loads, named("bar", "bar-load") if can_load else []),
        (bars.kinds, named("bar")),
        (joints.supports, named("support") or bare_joints),
        (joints.loads, (named("load") or bare_joints) if can_load else []),
        (joints.springs, named("support") or bare_joints),
        (applied.load, named("applied-load")[:1] if can_load else []),
        (applied.section, named("section")),
        (cases.funicular, named("pole", "start")[:1]),
    )
    return [make(context, names) for make, names in makers if names] or inspect(context, ())
