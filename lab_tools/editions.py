"""`python -m lab_tools.editions FOLDER`: keep the last released edition of the experiments.

`FOLDER` is that release's `assets/experiments`. See docs/experiments.md.
"""

import json
import sys
from pathlib import Path

from lab_core.teaching.experiments.editions import EDITION, FOLDER, changes_back


def keep(released: Path) -> None:
    """Write what turns the present files back into those in `released`."""
    old, new = (
        {data["id"]: data for data in (json.loads(p.read_bytes()) for p in folder.glob("*.json"))}
        for folder in (released, FOLDER)
    )
    changes = {key: changes_back(new[key], old[key]) for key in sorted(old)}
    lines = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in changes.items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    (FOLDER / "earlier" / f"{EDITION - 1}.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    keep(Path(sys.argv[1]))
