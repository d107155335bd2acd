"""The commands and options of the command line. Their names are English in every language."""

import argparse
from importlib import metadata
from pathlib import Path
from typing import get_args

from statics_core.base.text import _
from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.drawing.paper import PAPERS
from statics_core.formats.decimal_marks import MARKS

from . import exporting
from .argument_parser import PlainHelp, translated_phrases


def parse(words: list[str]) -> argparse.Namespace:
    """Read the command line. In the result, `command` names the command; it is "open" if none was given."""
    with translated_phrases():
        parser, commands = _parser()
        if not words or (words[0] not in commands and not words[0].startswith("-")):
            words = ["open", *words]
        options, rest = parser.parse_known_args(words)
        if options.command == "new" and not any(word.startswith("-") for word in rest):
            options.values += rest
        elif rest:
            parser.error(_("These arguments are not known: {words}.", words=" ".join(rest)))
    return options


def _parser() -> tuple[argparse.ArgumentParser, list[str]]:
    """The parser, and the names of its commands."""
    parser = argparse.ArgumentParser(
        prog="seileck",
        formatter_class=PlainHelp,
        description=_(
            "Graphic statics: force plans and funicular polygons. Without a command the window opens."
        ),
        epilog=_(
            "The exit status is 0 when done, 1 if a load case cannot be carried or an attempt has mistakes, "
            "and 2 for bad input or usage."
        ),
    )
    version = f"seileck {metadata.version('seileck')}"  # untranslated
    parser.add_argument("--version", action="version", version=version, help=_("Print the version."))
    commands = parser.add_subparsers(title=_("Commands"), dest="command", metavar="COMMAND", required=True)
    for name, add_options, purpose in (
        ("open", _open, _("Open the window. The word may be left out: seileck [FILE].")),
        ("solve", _solve, _("Print the results.")),
        ("export", _export, _("Write the sheet to scale, a DXF drawing or a table of results.")),
        ("import", _import, _("Make a document from a DXF drawing or a CSV table of bars.")),
        ("new", _new, _("Make a document from a template.")),
        ("design", _design, _("Reshape a drawing to suit its forces, as the Design menu does.")),
        ("check", _check, _("Mark a student’s bar forces, and name the first mistake.")),
        ("desktop", _desktop, _("Put Seileck in the Linux desktop’s menu, and let it open .seileck files.")),
    ):
        add_options(commands.add_parser(name, help=purpose, description=purpose, formatter_class=PlainHelp))
    return parser, list(commands.choices)


def _add_show(command: argparse.ArgumentParser) -> None:
    examples = "force-plan, funicular, ritter, culmann, henneberg, kinematic, influence"  # untranslated
    command.add_argument(
        "--show", metavar="NAME", help=_("The construction to show, such as {names}.", names=examples)
    )


def _add_decimal(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--decimal", choices=list(MARKS), help=_("The decimal mark of a table that leaves it open.")
    )


def _open(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", nargs="?", type=Path, metavar="FILE")


def _solve(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add("--json", action="store_true", help=_("Print JSON, with force plan and funicular polygon."))
    add("--case", metavar="C", help=_("Print only this load case or combination."))
    _add_show(command)
    add("--steps", action="store_true", help=_("Print the construction’s steps as sentences."))


def _design(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    examples = "equal-forces, least-load-path, fit-to-load"  # untranslated
    add("file", type=Path, metavar="FILE")
    add("operation", metavar="OPERATION", help=_("What to do, such as {names}.", names=examples))
    add("values", nargs="*", metavar="VALUE", help=_("What the operation asks for, such as a force."))
    add("-o", "--output", type=Path, required=True, metavar="OUT")
    add("--bars", nargs="+", default=[], metavar="NAME", help=_("The bars that the operation is for."))
    add("--joints", nargs="+", default=[], metavar="NAME", help=_("The joints that the operation is for."))
    add("--case", metavar="C", help=_("The load case; by default the first."))


def _check(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add(
        "attempt",
        type=Path,
        metavar="ATTEMPT.csv",
        help=_("A table with the columns {columns}. Tension is positive.", columns="member,force"),
    )
    add("--json", action="store_true", help=_("Print JSON."))
    add("--case", metavar="C", help=_("The load case; by default the first."))
    add(
        "--tolerance",
        type=float,
        metavar="PERCENT",
        help=_("The error allowed, in per cent of the largest force; by default 2, or the document’s."),
    )
    _add_decimal(command)
    add(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help=_("Also print the marked attempt, as .pdf, .svg or .png."),
    )


def _export(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=_("The file to write. Its name ends in one of {endings}.", endings=", ".join(exporting.FORMATS)),
    )
    add(
        "--case",
        metavar="C",
        help=_("Only this load case. By default each gets a page, and DXF has the first."),
    )
    add("--paper", type=str.capitalize, choices=list(PAPERS), help=_("The size of the paper."))
    add("--scale", metavar="1:N", help=_("The length scale; by default the largest that fits."))
    add("--force-scale", type=float, metavar="F", help=_("The force scale, in force units per cm."))
    add("--per-inch", action="store_true", default=None, help=_("Choose and state scales per inch."))
    _add_show(command)
    pages = command.add_mutually_exclusive_group()
    for name, meaning in (
        ("steps", _("Print a page for each step.")),
        ("worksheet", _("Print the task with room to draw, then its solution.")),
    ):
        pages.add_argument(f"--{name}", dest="pages", action="store_const", const=name, help=meaning)
    add("--plan", choices=("layout", "force"), help=_("Print this plan alone."))
    add("--black-and-white", action="store_true", default=None, help=_("Print without colours."))
    add("--notation", choices=("bow", "numbered"), help=_("Use Bow’s notation, or number the bars."))
    add(
        "--going-round",
        choices=("clockwise", "counter-clockwise"),
        help=_("The order in which the forces round a joint are taken."),
    )
    add(
        "--decimal",
        choices=list(MARKS),
        help=_("The decimal mark of a CSV table. With a comma, semicolons part the columns."),
    )
    add("--tension", choices=("red", "blue"), help=_("The colour of tension."))


def _import(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="IN", help=_("A DXF drawing, or a CSV table of bars, joints or points."))
    add(
        "--members",
        type=Path,
        metavar="TABLE",
        help=_("A table of the bars between the joints of IN, by start and end."),
    )
    add("-o", "--output", type=Path, required=True, metavar="OUT")
    add(
        "--unit",
        choices=get_args(LengthUnit),
        help=_("The unit of the file’s numbers; by default the one that it names."),
    )
    add("--force-unit", choices=get_args(ForceUnit), default="kN")
    add(
        "--section",
        action="store_true",
        help=_("Take closed outlines, arcs included, as a cross-section with holes."),
    )
    add("--space", action="store_true", help=_("Keep z, and make a space truss."))
    add("--vault", action="store_true", help=_("Take the outline of an arch, or its two faces, as a vault."))
    add(
        "--thickness",
        metavar="LENGTH",
        help=_("The thickness of a vault of which only the intrados is given."),
    )
    add("--no-blocks", action="store_true", help=_("Leave out the drawing’s blocks, such as symbols."))
    add(
        "--without-block",
        action="append",
        default=[],
        metavar="NAME",
        help=_("Leave out this block. The option may be repeated."),
    )
    add(
        "--layer",
        action="append",
        metavar="NAME",
        help=_("Take only this layer. The option may be repeated."),
    )
    add(
        "--tolerance",
        metavar="LENGTH",
        help=_("Join ends that are this near; by default 0.2 % of a typical line."),
    )
    _add_decimal(command)
    add(
        "--encoding",
        metavar="NAME",
        help=_("The encoding of a table that is not Unicode; by default cp1252."),
    )


def _new(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    examples = "span=14 depth=2400mm"  # untranslated
    add("template", nargs="?", metavar="TEMPLATE")
    add(
        "values",
        nargs="*",
        default=[],
        metavar="KEY=VALUE",
        help=_("The template’s parameters, such as {examples}.", examples=examples),
    )
    add("-o", "--output", type=Path, metavar="OUT")
    add("--practice", action="store_true", help=_("Let a truss open with its answer hidden."))
    add("--list", action="store_true", help=_("Name the templates and their parameters."))
    add("--unit", choices=get_args(LengthUnit), default="m")
    add("--force-unit", choices=get_args(ForceUnit), default="kN")


def _desktop(command: argparse.ArgumentParser) -> None:
    command.add_argument("--remove", action="store_true", help=_("Take Seileck out of the menu again."))
