"""Panel forces that fit the soil where they can, and otherwise rest at zero or at the limit.

Such forces make the complementary energy least, so an active-set method finds them in a finite number of
steps. Each step is Ohde's system of equations with some panels fixed.
"""

import numpy as np

from statics_core.base.errors import CannotConstruct
from statics_core.base.geometry import Numbers
from statics_core.base.text import _

_STEPS_PER_PANEL = 20
# What rounding may leave of a gap, and of a balance of shares.
_CLOSED = 1e-13
_BALANCED = 1e-12


def contact_forces(
    flexibility: Numbers, sinking: Numbers, arms: Numbers, eccentricity: float, most: float
) -> tuple[Numbers, Numbers]:
    """The shares of the load that the panels take, each from 0 to `most`, and the gaps under the footing.

    The gaps are `flexibility` @ shares − `sinking`, less the footing's movement as a rigid body.
    `arms` are the panels' places from the middle, and `eccentricity` is the load's, in footing lengths.
    """
    count = len(arms)
    size = float(np.abs(flexibility).max())
    system = np.zeros((count + 2, count + 2))
    system[:count, :count] = flexibility / size
    system[count:, :count] = np.ones(count), arms
    system[:count, count:] = system[count:, :count].T
    given = np.append(sinking / size, [1.0, eccentricity])
    shares = _balanced(arms, eccentricity, most)
    free = np.ones(count, dtype=bool)
    for _step in range(_STEPS_PER_PANEL * count):
        unknown = np.append(free, [True, True])
        state = np.append(np.where(free, 0.0, shares), [0.0, 0.0])
        rows = system[unknown]
        state[unknown] = np.linalg.solve(rows[:, unknown], given[unknown] - rows @ state)
        aim = state[:count]
        bounded = np.clip(aim, 0.0, most)
        # Two panels are fixed by equilibrium alone, so only rounding can take them out of bounds.
        if len(beyond := np.flatnonzero(aim != bounded)) and free.sum() > 2:
            ways = (bounded - shares)[beyond] / (aim - shares)[beyond]
            first = beyond[ways.argmin()]
            shares = np.clip(shares + ways.min() * (aim - shares), 0.0, most)
            shares[first] = bounded[first]
            free[first] = False
            continue
        shares = bounded
        gaps = np.where(free, 0.0, (system @ state - given)[:count])
        misfits = np.where(shares > 0, gaps, -gaps)
        if misfits.max() <= _CLOSED * (1 + np.abs(given).max() + np.abs(state).max()):
            return shares, gaps * size
        free[misfits.argmax()] = True
    raise CannotConstruct(_("It could not be found which panels touch the soil. Take fewer panels."))


def _balanced(arms: Numbers, eccentricity: float, most: float) -> Numbers:
    """A mix of even shares and of shares crowded at one end, which is in equilibrium and within bounds."""
    count = len(arms)
    crowded = np.clip(1 - most * np.arange(count), 0.0, most)[:: -1 if eccentricity > 0 else 1]
    furthest = abs(float(crowded @ arms))
    if most * count < 1 - _BALANCED or abs(eccentricity) > furthest + _BALANCED:
        raise CannotConstruct(
            _("Forces at the centres of the panels cannot balance the load. Take more panels.")
        )
    mix = min(abs(eccentricity) / furthest, 1.0) if furthest else 0.0
    return np.asarray(np.clip((1 - mix) / count + mix * crowded, 0.0, most))
