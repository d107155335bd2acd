"""Tables as plain text, for the terminal."""

from ..report import Table

# Plain ASCII numbers can be pasted into other programs.
_ASCII = str.maketrans({"−": "-", "–": "-", "…": "..."})


def table_text(table: Table) -> str:
    rows = [[column.heading for column in table.columns], *table.rows()]
    rows = [[row[0], *(cell.translate(_ASCII) for cell in row[1:])] for row in rows]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if column.numeric else cell.ljust(width)
            for cell, width, column in zip(row, widths, table.columns, strict=True)
        ).rstrip()
        for row in rows
    )
