"""Parsing JSON, and the checks that all its dialects share."""

import json
from collections import Counter
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_TOKENS, check_limit


class BrokenJsonError(InputError):
    """The text is not JSON, though it may be Python."""


def parse_json(text: str, unique_keys: bool = False) -> Any:
    check_limit(text.count(",") + text.count("[") + text.count("{"), MAX_TOKENS, "JSON values")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats if unique_keys else None)
    except json.JSONDecodeError as error:
        near = text[max(error.pos - 20, 0) : error.pos + 20].strip()
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise BrokenJsonError(
            f"The JSON is broken at line {error.lineno}, column {error.colno}, near {shown(near)}: {cause}."
        ) from None
    except InputError:
        raise
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a graph.") from None
    except ValueError:
        raise InputError("The JSON holds a number with thousands of digits.") from None


def _without_repeats(entries: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(entries)) < len(entries):
        ((key, _),) = Counter(key for key, _ in entries).most_common(1)
        raise InputError(f"The JSON repeats the key {shown(key)}, which would hide its earlier entry.")
    return found


def as_list(value: object, where: str) -> list[Any]:
    """A JSON list; null counts as an empty one."""
    if value is None:
        return []
    if not isinstance(value, list | tuple):
        raise InputError(f"{where} must be a list, not {shown(value)}.")
    return list(value)


def as_object(value: object, where: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{where} must be an object in braces, not {shown(value)}.")
    return value


def as_text(value: object, where: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"{where} must be text, not {shown(value)}.")
    return str(value).encode("utf-8", "replace").decode()


def as_flag(value: object, where: str) -> bool | None:
    if value is None:
        return None
    spelling = str(value).lower() if isinstance(value, str | int) else ""
    if spelling not in ("true", "false", "1", "0"):
        raise InputError(f"{where} must be true or false, not {shown(value)}.")
    return spelling in ("true", "1")


def as_id(value: object, where: str) -> str:
    """A node's id as text. Numbers are ids too, and so are the tuples that networkx writes as lists."""
    if isinstance(value, str) and value:
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value).removesuffix(".0")
    if isinstance(value, list) and value and all(isinstance(part, str | int | float) for part in value):
        return str(tuple(value))
    if value is None or value == "":
        raise InputError(f"{where} is missing.")
    raise InputError(f"{where} must be text, not {shown(value)}.")
