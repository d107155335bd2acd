"""`python -m seileck`, and the `seileck` command."""

import gc
import sys


def start() -> None:
    """Run the command line.

    What is imported lives as long as the program, so the garbage collector need never look at it.
    """
    gc.disable()
    from .cli import main

    gc.freeze()
    gc.enable()
    sys.exit(main())


if __name__ == "__main__":
    start()
