"""Solving a document, and what a program may ask of the result."""

from typing import Any, Protocol, cast

from statics_core.document.document import Document, solved
from statics_core.subjects.structure.plans.force_plan import ForcePlan


class Results(Protocol):
    """What `solve` gives. Where a method takes a load case, None means the first.

    Every subject has `to_dict`. A plane structure, whose results are a `Solution`, has all the rest, and a
    space truss all but `force_plan`.
    """

    def to_dict(self, case: str | None = None) -> dict[str, Any]:
        """What `seileck solve --json` prints: all load cases, or only the one that is named."""

    @property
    def redundants(self) -> int:
        """The number of independent states of self-stress."""

    @property
    def mechanisms(self) -> int:
        """The number of independent ways to move without stretching a bar."""

    @property
    def moving_joints(self) -> list[str]:
        """The joints that take part in those motions."""

    @property
    def cases(self) -> list[str]:
        """The names of the load cases, and then of the combinations."""

    def forces(self, case: str | None = None) -> dict[str, float]:
        """Each member's normal force; tension is positive. Raises CannotCarry if there is no equilibrium."""

    def reactions(self, case: str | None = None) -> dict[str, tuple[float, ...]]:
        """The force of each support on the structure. Raises CannotCarry if there is no equilibrium."""

    def force_plan(self, case: str | None = None) -> ForcePlan:
        """The reciprocal figure of a truss. Raises CannotConstruct if it has none."""


def solve(document: Document) -> Results:
    """Work out everything that follows from a document. An unstable structure is a result, not an error."""
    return cast(Results, solved(document))
