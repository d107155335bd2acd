"""The rules that keep every text translatable, checked on the source. Run it to list what breaks them."""

import ast
import re
import string
import sys
from pathlib import Path
from typing import get_args

from statics_core.base.units import Quantity

# For each function that translates, the places of its messages among its arguments.
MESSAGES = {"_": (0,), "N_": (0,), "ngettext": (0, 1), "pgettext": (1,)}
# On a line, or at the start of one for the whole module, this marks text that no user reads as language.
EXEMPT = "# untranslated"
_PROSE = re.compile(
    r"[A-Za-z’]{2,}[,.:;]? +[A-Za-z’]{2,}|(?<![\w/.-])[A-Z][a-z]{2,}\b| [a-z]{2,} |^ [a-z]{3,}|\b[a-z]{3,} $"
)
_FORMATTED = "numbers are written by base/numerals.py"
_NOT_SHOWN = {
    "TypeVar",
    "ParamSpec",
    "cast",
    "compile",
    "getattr",
    "setObjectName",
    "QKeySequence",
    "Literal",
}
_KEYS = re.compile(r"((Ctrl|Shift|Alt)\+\S+|Esc|Del|Backspace|Space|Left|Right|PgUp|PgDown|F\d| )+")


def _called(node):
    if isinstance(node, ast.Subscript):
        return getattr(node.value, "id", "")
    return getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""


def _is_text(node):
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def _bad_call(call, name, at_import):
    messages = [call.args[index] for index in MESSAGES[name] if index < len(call.args)]
    if not all(isinstance(message, ast.Constant) for message in messages):
        yield "a message must be one literal text"
        return
    if at_import and name != "N_":
        yield "at import the language is not known yet; use N_"
    given = {keyword.arg for keyword in call.keywords}
    for message in messages:
        parts = [part for part in string.Formatter().parse(message.value) if part[1] is not None]
        if any(not place.isidentifier() or form or conversion for __, place, form, conversion in parts):
            yield "a place is a plain name"
        if (
            name != "N_"
            and None not in given
            and {part[1] for part in parts} - {"count"} != given - {"count"}
        ):
            yield "the places and the values given for them differ"
        if message.value != message.value.strip():
            yield "a message is no fragment, and has no space at its ends"


def _faults(node, at_import, translates):
    name = _called(node)
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
        return
    if (isinstance(node, ast.Expr) and _is_text(node.value)) or name in _NOT_SHOWN:
        return
    if name in MESSAGES and isinstance(node, ast.Call):
        if isinstance(node.func, ast.Name):
            yield from ((node, fault) for fault in _bad_call(node, name, at_import))
        children = [*node.args[max(MESSAGES[name]) + 1 :], *node.keywords]
    elif _is_text(node):
        pieces = [part.value for part in getattr(node, "values", [node]) if isinstance(part, ast.Constant)]
        for piece in pieces:
            if _PROSE.search(piece) and piece not in get_args(Quantity) and not _KEYS.fullmatch(piece):
                yield node, f"not marked for translation: {piece[:50]!r}"
                break
        children = [part for part in children if isinstance(part, ast.FormattedValue)]
    elif (
        isinstance(node, ast.FormattedValue)
        and node.format_spec
        and re.search("[fge,%]", ast.unparse(node.format_spec)[2:])
    ):
        yield node, _FORMATTED
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and _is_repeated_by_flag(node):
        yield node, "write `if`, not a text or list times a flag"
    elif translates and (getattr(node, "arg", "") == "_" or _is_assigned(node)):
        yield node, "`_` translates here; call an unused value `__`"
    inside = at_import and not isinstance(node, ast.FunctionDef | ast.Lambda)
    for child in children:
        if child not in (getattr(node, "annotation", None), getattr(node, "returns", None)):
            yield from _faults(child, inside, translates)


def _is_assigned(node):
    return isinstance(node, ast.Name) and node.id == "_" and isinstance(node.ctx, ast.Store)


def _is_repeated_by_flag(node):
    flag = node.right
    is_flag = isinstance(flag, ast.Compare | ast.BoolOp) or _called(flag) in (
        "bool",
        "isinstance",
        "startswith",
    )
    is_flag |= isinstance(flag, ast.UnaryOp) and isinstance(flag.op, ast.Not)
    is_flag |= bool(re.match("_?(is|has|with|can|may)_", getattr(flag, "id", getattr(flag, "attr", ""))))
    return is_flag and (
        _is_text(node.left) or isinstance(node.left, ast.List) or _called(node.left) in MESSAGES
    )


def messages_in(path):
    """The English of each message in a file; of a plural one, the singular."""
    for node in ast.walk(ast.parse(Path(path).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in MESSAGES:
            yield node.args[MESSAGES[node.func.id][0]].value


def faults_in(path):
    source = Path(path).read_text(encoding="utf-8")
    if f"\n{EXEMPT}" in source:
        return []
    tree, lines = ast.parse(source), source.splitlines()
    imports = (
        alias.name for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) for alias in node.names
    )
    return [
        f"{path}:{node.lineno}: {fault}"
        for node, fault in _faults(tree, True, "_" in imports)
        if not any(EXEMPT in line for line in lines[node.lineno - 1 : node.end_lineno])
        and not (fault == _FORMATTED and Path(path).name == "numerals.py")
    ]


if __name__ == "__main__":
    for given in map(Path, sys.argv[1:]):
        for file in sorted(given.rglob("*.py")) if given.is_dir() else [given]:
            print(*faults_in(file), sep="\n", end="\n" if faults_in(file) else "")
