"""What GraphML and DOT have no place for travels as JSON in one graph attribute."""

import json
import re
from dataclasses import replace

from dsf_core.formats.draft import Draft
from dsf_core.formats.files.json_values import as_id, as_object, as_text, parse_json
from dsf_core.formats.files.native import demands_to_json, read_demands
from dsf_core.instance import Edge, Instance

ATTRIBUTE = "dsf"
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def embed(instance: Instance) -> tuple[Instance, str]:
    """The instance under ids that XML can hold, and the JSON with its pairs, k, titles and any other true names."""
    ids = {node: node for node in instance.nodes}
    taken = set(ids)
    for index, node in enumerate(instance.nodes):
        if _UNWRITABLE.search(node):
            ids[node] = f"{_UNWRITABLE.sub('?', node)} {index}"
            while ids[node] in taken:
                ids[node] += "?"
            taken.add(ids[node])
    renamed = replace(
        instance,
        nodes=tuple(ids.values()),
        edges=tuple(Edge(ids[source], ids[target], cost) for source, target, cost in instance.edges),
        pairs=tuple((ids[source], ids[target]) for source, target in instance.pairs),
        setpairs=tuple((tuple(ids[n] for n in s), tuple(ids[n] for n in t)) for s, t in instance.setpairs),
        positions={ids[node]: place for node, place in instance.positions.items() if node in ids},
    )
    names = {written: node for node, written in ids.items() if written != node}
    extras = {"name": instance.name, "description": instance.description, "names": names}
    return renamed, json.dumps({key: value for key, value in extras.items() if value} | demands_to_json(renamed))


def read_embedded(draft: Draft, text: str) -> None:
    where = f"The graph's '{ATTRIBUTE}' attribute"
    extras = as_object(parse_json(text), where)
    read_demands(draft, extras)
    draft.name = as_text(extras.get("name"), f"{where}: 'name'")
    draft.description = as_text(extras.get("description"), f"{where}: 'description'")
    names = as_object(extras.get("names", {}), f"{where}: 'names'")
    draft.labels |= {node: as_id(name, f"{where}: a name") for node, name in names.items()}
