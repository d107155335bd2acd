"""The commands and options of the command line."""

import argparse
from importlib import metadata
from pathlib import Path
from typing import get_args

from statics_core.base.units import ForceUnit, LengthUnit
from statics_core.drawing.paper import PAPERS
from statics_core.formats.decimal_marks import MARKS

from . import exporting

_SHOW = "the construction, such as force-plan, funicular, ritter, culmann, henneberg, kinematic or influence"


def parse(words: list[str]) -> argparse.Namespace:
    """`command` is the name of the command. Without one, it is "open"."""
    parser = argparse.ArgumentParser(
        prog="seileck",
        description=(
            "Graphic statics: force plans and funicular polygons. Without a command the window opens."
        ),
        epilog="Exit status: 0 done, 1 a load case cannot be carried "
        "or an attempt has mistakes, 2 bad input or usage.",
    )
    parser.add_argument("--version", action="version", version=f"seileck {metadata.version('seileck')}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND", required=True)
    window = commands.add_parser("open", help="open the window; the word may be left out: seileck [FILE]")
    window.add_argument("file", nargs="?", type=Path, metavar="FILE")
    _solve(commands.add_parser("solve", help="print the results"))
    _export(
        commands.add_parser("export", help="write the sheet to scale, a DXF drawing or a table of results")
    )
    _import(commands.add_parser("import", help="make a document from a DXF drawing or a CSV table of bars"))
    _new(commands.add_parser("new", help="make a document from a template"))
    _design(
        commands.add_parser("design", help="reshape a drawing to suit its forces, as the Design menu does")
    )
    _check(commands.add_parser("check", help="mark a student’s bar forces, and name the first mistake"))
    desktop = commands.add_parser(
        "desktop", help="put Seileck in the Linux desktop’s menu, and let it open .seileck files"
    )
    desktop.add_argument("--remove", action="store_true", help="take it out again")
    if not words or (words[0] not in commands.choices and not words[0].startswith("-")):
        words = ["open", *words]
    options, rest = parser.parse_known_args(words)
    if options.command == "new" and not any(word.startswith("-") for word in rest):
        options.values += rest
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options


def _solve(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE")
    command.add_argument(
        "--json", action="store_true", help="print JSON, with force plan and funicular polygon"
    )
    command.add_argument("--case", metavar="C", help="only this load case or combination")
    command.add_argument("--show", metavar="NAME", help=_SHOW)
    command.add_argument("--steps", action="store_true", help="print the construction’s steps as sentences")


def _design(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add("operation", metavar="OPERATION", help="such as equal-forces, least-load-path or fit-to-load")
    add("values", nargs="*", metavar="VALUE", help="what the operation asks for, such as a force")
    add("-o", "--output", type=Path, required=True, metavar="OUT")
    add("--bars", nargs="+", default=[], metavar="NAME", help="the bars that it is for")
    add("--joints", nargs="+", default=[], metavar="NAME", help="the joints that it is for")
    add("--case", metavar="C", help="the load case; by default the first")


def _check(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add(
        "attempt", type=Path, metavar="ATTEMPT.csv", help="with the columns member,force; tension is positive"
    )
    add("--json", action="store_true", help="print JSON")
    add("--case", metavar="C", help="the load case (default: the first)")
    add(
        "--tolerance",
        type=float,
        metavar="PERCENT",
        help="of the largest force (default: 2, or the document’s)",
    )
    add("--decimal", choices=list(MARKS), help="the decimal mark, for a table that leaves it open")
    add(
        "-o", "--output", type=Path, metavar="OUT", help="also print the marked attempt, as .pdf .svg or .png"
    )


def _export(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="FILE")
    add("-o", "--output", type=Path, required=True, metavar="OUT", help=" ".join(exporting.FORMATS))
    add("--case", metavar="C", help="only this load case (default: a page for each; in DXF the first)")
    add("--paper", type=str.capitalize, choices=list(PAPERS))
    add("--scale", metavar="1:N", help="the length scale (default: the largest that fits)")
    add("--force-scale", type=float, metavar="F", help="force units per cm")
    add("--per-inch", action="store_true", default=None, help="choose and state scales per inch")
    add("--show", metavar="NAME", help=_SHOW)
    pages = command.add_mutually_exclusive_group()
    for name, meaning in (
        ("steps", "a page for each step"),
        ("worksheet", "the task with room to draw, then its solution"),
    ):
        pages.add_argument(f"--{name}", dest="pages", action="store_const", const=name, help=meaning)
    add("--plan", choices=("layout", "force"), help="print this plan alone")
    add("--black-and-white", action="store_true", default=None)
    add("--notation", choices=("bow", "numbered"))
    add("--going-round", choices=("clockwise", "counter-clockwise"))
    add("--decimal", choices=list(MARKS), help="of a CSV table; with a comma, semicolons part the columns")
    add("--tension", choices=("red", "blue"), help="the colour of tension")


def _import(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("file", type=Path, metavar="IN", help="a DXF drawing, or a CSV table of bars, joints or points")
    add("--members", type=Path, metavar="TABLE", help="the bars between the joints of IN, by start and end")
    add("-o", "--output", type=Path, required=True, metavar="OUT")
    add(
        "--unit",
        choices=get_args(LengthUnit),
        help="the unit of the file's numbers (default: the one it names)",
    )
    add("--force-unit", choices=get_args(ForceUnit), default="kN")
    add(
        "--section",
        action="store_true",
        help="take closed outlines, arcs included, as a cross-section with holes",
    )
    add("--space", action="store_true", help="keep z, and make a space truss")
    add("--vault", action="store_true", help="take the outline of an arch, or its two faces, as a vault")
    add("--thickness", metavar="LENGTH", help="of a vault of which only the intrados is given")
    add("--no-blocks", action="store_true", help="leave out the drawing’s blocks, such as symbols")
    add(
        "--without-block",
        action="append",
        default=[],
        metavar="NAME",
        help="leave out this block; may be repeated",
    )
    add("--layer", action="append", metavar="NAME", help="take only this layer; may be repeated")
    add(
        "--tolerance",
        metavar="LENGTH",
        help="join ends that are this near (default: 0.2 %% of a typical line)",
    )
    add("--decimal", choices=list(MARKS), help="the decimal mark, for a table that leaves it open")
    add("--encoding", metavar="NAME", help="of a table that is not Unicode (default: cp1252)")


def _new(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("template", nargs="?", metavar="TEMPLATE")
    add("values", nargs="*", default=[], metavar="KEY=VALUE", help="such as span=14 or depth=2400mm")
    add("-o", "--output", type=Path, metavar="OUT")
    add("--practice", action="store_true", help="a truss then opens with its answer hidden")
    add("--list", action="store_true", help="name the templates and their parameters")
    add("--unit", choices=get_args(LengthUnit), default="m")
    add("--force-unit", choices=get_args(ForceUnit), default="kN")
