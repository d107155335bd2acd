"""Whatever a user reads can be translated: by the rules for the source, and in a made-up language."""

import contextlib
import re
from pathlib import Path

import pytest
from paper import texts
from shouting import ROOT, catalogue, english_in, shouting
from text_rules import faults_in, messages_in

import statics_core as sc
from statics_core.base.errors import CannotConstruct
from statics_core.base.language import speaking
from statics_core.base.report import Owner
from statics_core.document.document import set_sheet
from statics_core.document.sheets import sheet_of
from statics_core.document.templates import TEMPLATES
from statics_core.document.view import View


@pytest.fixture(autouse=True)
def _in_capitals():
    with speaking(shouting()):
        yield


@pytest.mark.parametrize("package", ["app", "statics_core"])
def test_the_source_keeps_the_rules_for_text(package):
    assert not [fault for path in (ROOT / package).rglob("*.py") for fault in faults_in(path)]


@pytest.mark.parametrize(
    "source",
    [
        'def f(): return "The bar is too long."',
        'def f(name): return _(f"Bar {name} is too long.")',
        'def f(name): return _("Bar {bar} is too long.", name=name)',
        'def f(length): return f"{length:.2f}"',
        'def f(is_long): return _("Long") * is_long',
        'TITLE = _("Force plan")',
    ],
)
def test_the_rules_find_what_a_translator_would_miss(source):
    Path("module.py").write_text(source, encoding="utf-8")
    assert faults_in("module.py")


def test_the_made_up_language_gives_english_away():
    assert english_in("BAR 1 IS too LONG: 2.5 kN IN dead", ["dead"]) == {"too", "2.5"}


def test_babel_finds_every_message():
    sources = [*(ROOT / "app").rglob("*.py"), *(ROOT / "statics_core").rglob("*.py")]
    found = {message.id[0] if message.pluralizable else message.id for message in catalogue()}
    marked = {message for path in sources for message in messages_in(path)}
    assert marked and not marked - found


def figure_texts(figure):
    return [labels.text(row) for labels in figure.labels for row in range(min(len(labels.at), 12))]


def table_texts(table):
    rows = [table.row(index) for index in {0, len(table.names) - 1} if len(table.names)]
    headings = [column.heading for column in table.columns]
    notes = [note.text for note in table.notes()]
    return [table.title, table.caption, *headings, *notes, *(cell for row in rows for cell in row)]


def pointed_at(view):
    """One owner of each kind that the figures show."""
    batches = (marks for figure in view.figures.values() for marks in figure.marks)
    return {marks.kind: Owner(marks.kind, marks.names[0]) for marks in batches if marks.names is not None}


def everything_said(view):
    report = view.report
    yield from (report.convention, str(view.construction.title))
    for finding in view.findings:
        yield from (finding.text, finding.remedy.title if finding.remedy else "")
    for table in (*report.tables, *report.given, *report.summaries):
        yield from table_texts(table)
    for measure, figure in view.figures.items():
        yield from (*figure_texts(figure), view.placeholder(measure), view.plan_name(measure).title)
    yield from (entry.text for entry in view.known_roles)
    owners = pointed_at(view).values()
    yield from map(view.describe, owners)
    for selection in ([], *([owner] for owner in owners)):
        if chart := view.chart(selection):
            yield from (chart.title, chart.across, chart.up)
        for title, rows in view.inspect(selection):
            yield title
            for row in rows:
                yield from (row.label, row.hint, *row.choices.values())
                if isinstance(row.value, str) and not row.choices:
                    yield row.value
    with contextlib.suppress(CannotConstruct):
        for step in view.playback.steps:
            yield from (step.title, step.text)


def untranslated(said, cases):
    """The names of load cases and the words for a section's shape are stored in the file, so they stay."""
    stored = [*cases, "rect", "round", "tube", "box"]
    return {text: words for text in said if (words := english_in(str(text), stored))}


@pytest.mark.parametrize("name", TEMPLATES)
def test_no_construction_says_a_word_of_english(name):
    start = View(sc.from_template(name))
    for construction in start.constructions:
        edit = start.construct(construction)
        view = View(edit.result, edit.case or None)
        said = [edit.name, *everything_said(view)]
        assert not untranslated(said, view.solution.views), construction


@pytest.mark.parametrize("pages", ["results", "steps", "worksheet"])
@pytest.mark.parametrize("name", ["pratt", "portal", "arch-on-piers", "t-section", "gruber-piles"])
def test_no_sheet_says_a_word_of_english(name, pages):
    document = set_sheet(sc.from_template(name), pages=pages)
    sheet = sheet_of(document)
    said = [*sheet.warnings, *(text.text for page in sheet.pages for text in texts(page.plate))]
    assert not untranslated(said, sc.solve(document).views)


@pytest.mark.parametrize(
    "words",
    [
        "new",
        "new pratt span=x -o made.seileck",
        "new prat -o made.seileck",
        "solve roof.seileck",
        "solve lacking.seileck",
        "export roof.seileck -o made.pdf --scale 1:1",
        "export roof.seileck -o made.xyz",
        "import bars.csv -o made.seileck",
        "check roof.seileck mine.csv",
    ],
)
def test_the_command_line_says_no_word_of_english(run, words):
    Path("mine.csv").write_text("bar,force\n2,-7\n", encoding="utf-8")
    Path("bars.csv").write_text("x1,y1,x2,y2,colour\n0,0,1,0,red\n", encoding="utf-8")
    _, output, errors = run(words)
    # What the user types stays as it is: file names, flags, and the names and parameters of templates.
    said = re.sub(r"\S*\.[a-z]+\b| --?[a-z-]+|\w+=\S*", " ", output + errors)
    assert said.strip() and not english_in(
        said, ["King post", "dead", "colour", "span", *TEMPLATES, *words.split()[:2]]
    )
