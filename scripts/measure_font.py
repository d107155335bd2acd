"""Write the table of character widths from which the core places labels. Run after changing the font."""

import json
from pathlib import Path

from fontTools.ttLib import TTFont

FONTS = Path(__file__).parent.parent / "resources" / "fonts"

font = TTFont(FONTS / "SourceSans3-Regular.ttf")
table = {
    "family": font["name"].getDebugName(1),
    "em": font["head"].unitsPerEm,
    "capital_height": font["OS/2"].sCapHeight,
    "widths": {chr(code): font["hmtx"][glyph][0] for code, glyph in sorted(font.getBestCmap().items())},
}
(FONTS / "widths.json").write_text(json.dumps(table, separators=(",", ":")) + "\n", encoding="ascii")
