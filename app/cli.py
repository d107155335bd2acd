"""The command line. Qt is imported only by the commands that need it."""

import argparse
import os
import sys
from collections.abc import Sequence

from statics_core.base.errors import InputError, SeileckError
from statics_core.base.memory import reserve_workspace, shortage_reported
from statics_core.base.progress import watching
from statics_core.base.text import _, paragraph
from statics_core.formats.files import cause_of

from . import examples, system
from .arguments import parse
from .commands.desktop import desktop
from .commands.making import design, import_lines, new
from .commands.sheets import check, export
from .commands.solving import solve_file
from .commands.terminal import (
    BAD_INPUT,
    DONE,
    INTERRUPTED,
    complain,
    read,
    set_encodings,
    show_progress,
    warn,
)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and give its exit status. An error becomes a sentence on standard error."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    set_encodings()
    options = parse(words)
    try:
        with shortage_reported(), watching(show_progress):
            reserve_workspace()
            status = _COMMANDS[options.command](options)
        sys.stdout.flush()
    except SeileckError as error:
        complain(str(error))
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has what it wanted.
        _drop_unwritten_output()
        return DONE
    except OSError as error:
        stopped = _("The command stopped: {cause}.", cause=cause_of(error))
        complain(f"{error.filename}: {stopped}" if error.filename else stopped)
        _drop_unwritten_output()
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def _drop_unwritten_output() -> None:
    """Discard output that cannot be written, or Python would try once more as it exits, and complain."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def open_window(options: argparse.Namespace) -> int:
    try:
        system.require_window()
    except system.NoDisplay as absence:
        if options.file is None:
            return _demonstrate(absence)
        read(options.file)
        advice = _("`seileck solve` and `seileck export` need no display.")
        raise InputError(paragraph(str(absence), advice)) from None
    from .application import run

    return run(options.file)


def _demonstrate(absence: SeileckError) -> int:
    """Solve and export the example, so that a first start without a display shows what the program does."""
    print(
        paragraph(str(absence), _("Here is the example that the window would show.")), end="\n\n", flush=True
    )
    main(["solve", str(examples.FIRST)])
    suffix = ".pdf"
    try:
        system.require(system.DRAWING_LIBRARIES)
    except system.MissingLibraries as lack:
        warn(paragraph(_("The sheet is written as SVG instead of PDF."), str(lack)))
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
