"""Reading instances from files."""

import json
from os import PathLike
from pathlib import Path

from dsf_core.instance import Instance


def load(path: str | PathLike[str]) -> Instance:
    """Read an instance file."""
    data = json.loads(Path(path).read_text(encoding="utf-8"))
    return Instance.build(
        [(edge["source"], edge["target"], edge.get("cost")) for edge in data["edges"]],
        data.get("pairs", ()),
        nodes=[node["id"] for node in data["nodes"]],
        setpairs=data.get("setpairs", ()),
        directed=data.get("directed", True),
        k=data.get("k"),
        positions={node["id"]: (node["x"], node["y"]) for node in data["nodes"] if "x" in node},
        name=data.get("name", ""),
        description=data.get("description", ""),
    )
