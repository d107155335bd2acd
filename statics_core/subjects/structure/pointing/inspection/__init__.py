"""What the inspector shows of a selection, and the edit behind each of its entries.

Several objects of one kind are edited at once; a value in which they differ is shown empty.
"""

from collections.abc import Collection

from statics_core.base.report import Owner
from statics_core.kit.inspector import Group

from . import applied, bars, cases, imposed, joints, train
from .context import Context


def inspect(context: Context, selection: Collection[Owner]) -> list[Group]:
    """The groups for a selection. If nothing in it has any, those for the load case."""

    def named(*kinds: str) -> list[str]:
        return list(dict.fromkeys(name for kind, name in selection if kind in kinds))

    if context.case.train and (not selection or named("train", "section", "path")):
        return train.groups(context, context.case.train)
    if not selection:
        return cases.groups(context)
    bare_joints = [] if named("bar") else named("joint")
    can_load = context.case.name not in context.structure.combinations and not context.case.train
    held = [name for name in named("support") or bare_joints if name in context.case.truss.topology.supports]
    makers = (
        (joints.joints, bare_joints),
        (bars.one_bar, named("bar") if len(named("bar")) == 1 else []),
        (bars.sections, named("bar")),
        (bars.loads, named("bar", "bar-load") if can_load else []),
        (bars.kinds, named("bar")),
        (imposed.haunches, [name for name in named("bar") if context.structure.members[name].kind == "beam"]),
        (imposed.strains, named("bar") if can_load else []),
        (joints.supports, named("support") or bare_joints),
        (joints.loads, (named("load") or bare_joints) if can_load else []),
        (imposed.settlements, held if can_load else []),
        (joints.springs, named("support") or bare_joints),
        (applied.load, named("applied-load")[:1] if can_load else []),
        (applied.section, named("section")),
        (cases.funicular, named("pole", "start")[:1]),
    )
    return [make(context, names) for make, names in makers if names] or inspect(context, ())
