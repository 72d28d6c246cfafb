"""Writes the deck's shape as TypeScript declarations, so that it is declared once: `python -m tools.deck_types`."""

import json
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from dsf_core.view.assets import STATIC
from dsf_core.view.decks import shape
from dsf_core.view.model.words import Words

TARGET = STATIC / "deck.d.ts"
_HEAD = "// Written from view/decks/shape.py by `python -m tools.deck_types`. Change that file, not this one.\n"
_PLAIN = {str: "string", Words: "string", int: "number", float: "number", bool: "boolean", NoneType: "null", Any: "any"}


def declarations() -> str:
    return _HEAD + "".join(_interface(one) for one in vars(shape).values() if is_typeddict(one))


def _interface(structure: Any) -> str:
    fields = (
        f"  {name}{'?' if name in structure.__optional_keys__ else ''}: {_spelt(hint)};\n"
        for name, hint in get_type_hints(structure).items()
    )
    return f"\nexport interface {structure.__name__} {{\n{''.join(fields)}}}\n"


def _spelt(hint: Any) -> str:
    origin, parts = get_origin(hint), get_args(hint)
    if origin is None:
        return hint.__name__ if is_typeddict(hint) else _PLAIN[hint]
    if origin is Literal:
        return " | ".join(map(json.dumps, parts))
    if origin in (Union, UnionType):
        return " | ".join(dict.fromkeys(map(_spelt, parts)))
    if origin is dict:
        return f"Record<{_spelt(parts[0])}, {_spelt(parts[1])}>"
    if origin is list or parts[-1] is ...:
        return f"Array<{_spelt(parts[0])}>"
    return f"[{', '.join(map(_spelt, parts))}]"


if __name__ == "__main__":
    TARGET.write_text(declarations(), encoding="utf-8", newline="\n")
