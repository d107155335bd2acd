"""Lists the reference cases of the kinds that Seileck solves, judged from the files alone."""

import json
import sys
from pathlib import Path


def is_covered(model: dict) -> bool:
    return all(len(place) == 2 for place in model["joints"].values())


for path in sorted(Path(sys.argv[1]).rglob("*.json")):
    if not path.name.endswith(".expected.json") and is_covered(json.loads(path.read_text())):
        print(path)
