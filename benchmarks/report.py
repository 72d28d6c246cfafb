"""What a benchmark returns, and where the public data is."""

import os
from pathlib import Path
from typing import NamedTuple

DATA = Path(os.environ.get("DSF_DATA", Path(__file__).resolve().parents[2] / "shared" / "data"))


class Row(NamedTuple):
    what: str
    measured: str
