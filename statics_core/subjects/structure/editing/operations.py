"""The structure's commands in the Modify and Loads menus."""

from statics_core.kit.tools import Operation

EDITING_OPERATIONS: tuple[Operation, ...] = ()
