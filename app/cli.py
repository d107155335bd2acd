"""The command line. Qt is imported only by the commands that need it."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from statics_core.errors import InputError, SeileckError

from . import examples, system
from .arguments import parse
from .commands.desktop import desktop
from .commands.making import design, import_lines, new
from .commands.sheets import check, export
from .commands.solving import solve_file
from .commands.terminal import BAD_INPUT, DONE, read


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = parse(words)
    try:
        status = _COMMANDS[options.command](options)
        sys.stdout.flush()
    except SeileckError as error:
        print(f"seileck: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has what it wanted. Without this, Python complains once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return DONE
    except KeyboardInterrupt:
        return 130
    return status


def open_window(options: argparse.Namespace) -> int:
    try:
        system.require_window()
    except system.NoDisplay as absence:
        if options.file is None:
            return _demonstrate(absence)
        read(options.file)
        raise InputError(f"{absence} `seileck solve` and `seileck export` need none.") from None
    from .application import run

    return run(options.file)


def _demonstrate(absence: SeileckError) -> int:
    """A first start without a display still shows what the program does."""
    print(f"{absence} Here is the example that it would show.\n", flush=True)
    main(["solve", str(examples.FIRST)])
    suffix = ".pdf"
    try:
        system.require(system.DRAWING_LIBRARIES)
    except system.MissingLibraries as lack:
        print(f"seileck: warning: writing SVG instead of PDF. {lack}", file=sys.stderr)
        suffix = ".svg"
    print()
    return main(["export", str(examples.FIRST), "-o", examples.FIRST.stem + suffix])


_COMMANDS = {
    "open": open_window,
    "solve": solve_file,
    "export": export,
    "import": import_lines,
    "new": new,
    "design": design,
    "check": check,
    "desktop": desktop,
}
