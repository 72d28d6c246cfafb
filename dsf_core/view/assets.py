"""Where the browser's code is: ours, and the libraries that come inside pyvis and plotly."""

from importlib.util import find_spec
from pathlib import Path


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


STATIC = Path(__file__).parent / "static"
VIS_SCRIPT = _package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"
PLOTLY_SCRIPT = _package_folder("plotly") / "package_data" / "plotly.min.js"
LAYOUT_STYLES = ("base.css", "player/player.css", "player/projector.css", "player/phone.css")
PLAYER_STYLES = (*LAYOUT_STYLES, "player/balance.css", "take_away/menu.css", "take_away/handout.css")
LEARNER_STYLES = ("learner/ticked_choice.css", "learner/progress.css")
HOMEWORK_STYLES = tuple(f"homework/{part}.css" for part in ("entrance", "sheet_bar", "handing_in", "board"))
