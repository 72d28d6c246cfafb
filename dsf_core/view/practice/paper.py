"""Exercises on paper: the students' sheets and the worked key, as plain HTML with one exercise a page."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from dsf_core.text import number
from dsf_core.view.assets import STATIC
from dsf_core.view.model.formulas import mathml
from dsf_core.view.model.frames import Frame, Question, Table
from dsf_core.view.model.words import Words, arrows, name
from dsf_core.view.practice.exercise import Exercise, Kind
from dsf_core.view.practice.sketch import graph_svg


class Entry(NamedTuple):
    kind: Kind
    exercise: Exercise


class Sheet(NamedTuple):
    """One student's exercises. The `seed` would lead to their answers, so only the key has it."""

    number: int
    seed: int
    entries: Sequence[Entry]


def sheets_html(sheets: Sequence[Sheet]) -> str:
    """Of the questions it takes only the prompts: their pictures and tables show earlier answers."""
    pages = (
        _page(f"Sheet {sheet.number}", '<span class="name">Name</span>', entry, map(_asked, entry.exercise.questions))
        for sheet in sheets
        for entry in sheet.entries
    )
    return _document("Exercises", pages)


def key_html(sheets: Sequence[Sheet]) -> str:
    pages = (
        _page(f"Key to sheet {sheet.number}", f"<span>Seed {sheet.seed}</span>", one, map(_worked, one.exercise.moves))
        for sheet in sheets
        for one in sheet.entries
    )
    return _document("Key to the exercises", pages)


def short_answer(question: Question) -> str:
    if question.value is not None:
        return number(question.value)
    right = [Words.of(option.text).marked for option in question.options if option.right]
    return ("; " if question.kind == "set" else " or ").join(right) or "none"


def _document(title: str, pages: Iterable[str]) -> str:
    styles = "".join((STATIC / path).read_text(encoding="utf-8") for path in ("practice/paper.css", "math.css"))
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><title>{title} · Directed Steiner Forest</title>'
        f'<link rel="icon" href="data:,"><style>{styles}</style></head><body class="dsf-paper">\n'
        + "\n".join(pages)
        + "\n</body></html>\n"
    )


def _page(lead: str, corner: str, entry: Entry, items: Iterable[str]) -> str:
    exercise, task = entry.exercise, entry.exercise.task
    given = _table(task.table) if task.table else ""
    return (
        f'<section data-kind="{entry.kind.name}"><header><h2>{lead} · {_html(task.title)}</h2>{corner}</header>'
        f'<p>{_html(task.caption)} {_html(entry.kind.reminder)}</p><div class="given"><div>'
        f"{graph_svg(exercise.instance, exercise.x)}{given}</div>{_table(_edge_table(exercise))}</div>"
        f"<ol>{''.join(items)}</ol></section>"
    )


def _edge_table(exercise: Exercise) -> Table:
    rows = [
        [arrows([name(tail), name(head)]), number(cost), *([exercise.x.get((tail, head), "0")] if exercise.x else [])]
        for tail, head, cost in exercise.instance.edges
    ]
    return Table("The graph", ["Edge", "Cost", *(["x"] if exercise.x else [])], rows)


def _asked(question: Question) -> str:
    """Options that are nodes or edges are to be found in the graph."""
    listed = [one for one in question.options if question.kind != "number" and one.node is None and one.arc is None]
    boxes = "".join(f"<span>☐ {_html(option.text)}</span>" for option in listed)
    answer = f'<span class="boxes">{boxes}</span>' if boxes else f'<span class="blank {question.kind}"></span>'
    return f'<li><div class="asked"><span>{_html(question.prompt)}</span>{answer}</div></li>'


def _worked(move: Frame) -> str:
    assert move.question
    answer, feedback = _html(short_answer(move.question)), _html(move.question.feedback)
    adds_to_answer = move.question.kind != "set" and feedback != f"{answer}."
    return (
        f"<li>{_html(move.question.prompt)} <b>{answer}.</b> "
        f"<small>{feedback if adds_to_answer else ''} {_html(move.caption)}</small></li>"
    )


def _table(table: Table) -> str:
    if len(table.columns) == 1:
        return f"<p><b>{_html(table.title)}:</b> {', '.join(_html(cell) for (cell,) in table.rows)}</p>"
    head = "".join(f"<th>{_html(column)}</th>" for column in table.columns)
    rows = "".join(f"<tr>{''.join(f'<td>{_html(cell)}</td>' for cell in row)}</tr>" for row in table.rows)
    return f"<table><caption>{_html(table.title)}</caption><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


def _html(marked: str) -> str:
    text, parts, done = Words.of(marked), [], 0
    for start, end, kind in text.spans:
        if kind == "math":
            parts += [escape(text[done:start]), mathml(text[start:end])]
            done = end
    return "".join([*parts, escape(text[done:])])
