"""A deck is everything that the player needs, as plain JSON, sent to the browser once."""

from collections.abc import Sequence
from typing import Any

from dsf_core.view.frames import Frame, Question, Table
from dsf_core.view.palette import ROLES, THEMES
from dsf_core.view.scene import Scene, Stage
from dsf_core.view.texts import glossary, programs, statements

Deck = dict[str, Any]
_MOST_TABLE_ROWS = 60


def look() -> dict[str, Any]:
    """The palette and the glossary, for anything that draws on the player's canvas."""
    roles = {name: role._asdict() for name, role in ROLES.items()}
    return {"roles": roles, "themes": THEMES, "glossary": glossary()}


def build_deck(stage: Stage, frames: Sequence[Frame], title: str = "") -> Deck:
    scene = Scene(stage)
    encoded = [_encode_frame(frame, scene) for frame in frames]
    every_frame = [shown for frame in frames for shown in (frame, *frame.inside)]
    used_programs = {frame.line.partition(".")[0] for frame in every_frame}
    used_statements = {frame.statement for frame in every_frame}
    return {
        "title": title or stage.instance.name,
        "look": look(),
        "programs": {key: program for key, program in programs().items() if key in used_programs},
        "statements": {key: statement for key, statement in statements().items() if key in used_statements},
        "frames": encoded,
        "scene": scene.to_json(),
    }


def _encode_frame(frame: Frame, scene: Scene) -> dict[str, Any]:
    return {
        "phase": frame.phase,
        "title": frame.title,
        "caption": frame.caption,
        "note": frame.note,
        "line": frame.line,
        "statement": frame.statement,
        "picture": scene.encode(frame.picture),
        "chart": frame.chart,
        "table": frame.table and _encode_table(frame.table),
        "question": frame.question and _encode_question(frame.question, scene),
        "inside": [_encode_frame(inner, scene) for inner in frame.inside],
        "insideLabel": frame.inside_label,
    }


def _encode_table(table: Table) -> dict[str, Any]:
    """A long table is cut to the rows around the current one, and says so."""
    first = max(0, min((table.current or 0) - _MOST_TABLE_ROWS // 2, len(table.rows) - _MOST_TABLE_ROWS))
    rows = [list(row) for row in table.rows[first : first + _MOST_TABLE_ROWS]]
    part = f" (rows {first + 1}–{first + len(rows)} of {len(table.rows):,})" if len(rows) < len(table.rows) else ""
    current = None if table.current is None else table.current - first
    return {"title": table.title + part, "columns": list(table.columns), "rows": rows, "current": current}


def _encode_question(question: Question, scene: Scene) -> dict[str, Any]:
    options = [
        {
            "text": option.text,
            "right": option.right,
            "node": None if option.node is None else scene.node(option.node),
            "edge": None if option.arc is None else scene.arc(option.arc),
        }
        for option in question.options
    ]
    return {
        "kind": question.kind,
        "prompt": question.prompt,
        "picture": scene.encode(question.picture),
        "feedback": question.feedback,
        "options": options,
        "value": question.value,
    }
