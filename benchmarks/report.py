"""What a benchmark returns, and where the public data is."""

import os
from pathlib import Path
from typing import NamedTuple

DATA = Path(os.environ.get("DSF_DATA", Path(__file__).resolve().parents[2] / "shared" / "data"))


class Row(NamedTuple):
    """One measurement. `met` is None where there is no target, or the measurement was skipped."""

    what: str
    target: str
    measured: str
    met: bool | None = None


def as_markdown(row: Row) -> str:
    verdict = {True: "met", False: "**missed**", None: ""}[row.met]
    return f"| {row.what} | {row.target} | {row.measured} | {verdict} |"
