"""How many examples a property test tries: the usual number, a few for --quick, or ten times as many."""

from hypothesis import HealthCheck, settings

_USUAL = 120

settings.register_profile(
    "usual",
    max_examples=_USUAL,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("quick", settings.get_profile("usual"), max_examples=8)
settings.register_profile("long", settings.get_profile("usual"), max_examples=10 * _USUAL, derandomize=False)
settings.load_profile("usual")


def usually(count):
    """The settings for a test that takes long, and so tries only this many examples in a usual run."""
    return settings(max_examples=max(1, count * settings().max_examples // _USUAL))
