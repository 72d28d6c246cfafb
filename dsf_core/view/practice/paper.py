"""Exercises on paper: the students' sheets and the worked key, as plain HTML with one exercise a page."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from typing import NamedTuple

from dsf_core.instance import NodePair
from dsf_core.text import number
from dsf_core.view.assets import STATIC
from dsf_core.view.model.formulas import mathml
from dsf_core.view.model.frames import Frame, Question, Table
from dsf_core.view.model.words import Words, arrows, name
from dsf_core.view.practice.exercise import Exercise, Kind
from dsf_core.view.practice.sketch import graph_svg

_mathml = cache(mathml)
_MOST_ROOMY_QUESTIONS = 11


class Remark(NamedTuple):
    """Why one choice, or one mistaken number, is right or wrong."""

    text: str
    value: float | None
    html: str


class Item(NamedTuple):
    """A question and its answer, as plain data. Its `topic` is its prompt without what differs from sheet to sheet."""

    kind: str
    prompt: str
    topic: str
    answer: str
    right: list[str]
    value: float | None
    prompt_html: str
    blank_html: str
    worked_html: str
    remarks: list[Remark]


class Written(NamedTuple):
    """An exercise as plain data, which is all that printing and marking need."""

    kind: str
    title: str
    given_html: str
    items: list[Item]


class Sheet(NamedTuple):
    """One student's exercises. The `seed` would lead to their answers, so only the key has it."""

    number: int
    seed: int
    exercises: list[Written]
    student: str = ""
    name: str = ""

    @property
    def owner(self) -> str:
        return f"{self.name} ({self.student})" if self.name not in ("", self.student) else self.student


def written(kind: Kind, exercise: Exercise) -> Written:
    task = exercise.task
    given = (
        f'<p>{_html(task.caption)} {_html(kind.reminder)}</p><div class="given"><div>'
        f"{graph_svg(exercise.instance, exercise.x)}{_table(task.table) if task.table else ''}</div>"
        f"{_table(_edge_table(exercise))}</div>"
    )
    return Written(kind.name, str(task.title), given, [*map(_item, exercise.moves)])


def sheets_html(sheets: Sequence[Sheet], title: str = "") -> str:
    """Of the questions it takes only the prompts. Each sheet has an even number of pages, for two-sided printing."""
    pages = []
    for sheet in sheets:
        lead = _lead(title, f"Sheet {sheet.number}")
        corner = escape(sheet.owner) or '<span class="name">Name</span>'
        for one in sheet.exercises:
            asked = (f'<div class="asked"><span>{item.prompt_html}</span>{item.blank_html}</div>' for item in one.items)
            pages.append(exercise_page(lead, corner, one, asked))
        if len(sheet.exercises) % 2:
            pages.append(f"<section>{_header(lead, corner, 'Room for your working')}</section>")
    return document(title or "Exercises", pages)


def key_html(sheets: Sequence[Sheet], title: str = "") -> str:
    pages = (
        exercise_page(
            _lead(title, f"Key to sheet {sheet.number}", f"Seed {sheet.seed}"),
            escape(sheet.owner),
            one,
            (f"{item.prompt_html} {item.worked_html}" for item in one.items),
        )
        for sheet in sheets
        for one in sheet.exercises
    )
    return document(f"Key to {title or 'the exercises'}", pages)


def short_answer(question: Question) -> str:
    """With no semicolon, at which a European spreadsheet would split it."""
    if question.value is not None:
        return number(question.value)
    right = [Words.of(option.text).marked for option in question.options if option.right]
    return (", " if question.kind == "set" else " or ").join(right) or "none"


def document(title: str, pages: Iterable[str]) -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; """
        """img-src data:"><meta name="viewport" content="width=device-width, initial-scale=1">"""
        f'<title>{escape(title)} · Directed Steiner Forest</title><link rel="icon" href="data:,">'
        f'<style>{_styles()}</style></head><body class="dsf-paper">\n' + "\n".join(pages) + "\n</body></html>\n"
    )


def exercise_page(lead: str, corner: str, exercise: Written, items: Iterable[str]) -> str:
    """`lead`, `corner` and the `items` are HTML."""
    # An exercise that ran over its page would shift all later sheets against the leaves.
    density = ' class="dense"' * (len(exercise.items) > _MOST_ROOMY_QUESTIONS)
    return (
        f'<section data-kind="{escape(exercise.kind)}"{density}>{_header(lead, corner, exercise.title)}'
        f"{exercise.given_html}<ol>{''.join(f'<li>{item}</li>' for item in items)}</ol></section>"
    )


@cache
def _styles() -> str:
    return "".join((STATIC / path).read_text(encoding="utf-8") for path in ("practice/paper.css", "math.css"))


def _lead(title: str, *parts: str) -> str:
    return (f"<bdi>{escape(title)}</bdi> · " if title else "") + " · ".join(parts)


def _header(lead: str, corner: str, title: str) -> str:
    return f"<header><span>{lead}</span><bdi>{corner}</bdi></header><h2>{escape(title)}</h2>"


def _edge_table(exercise: Exercise) -> Table:
    rows = [
        [arrows([name(tail), name(head)]), number(cost), *([exercise.x.get((tail, head), "0")] if exercise.x else [])]
        for tail, head, cost in exercise.instance.edges
    ]
    return Table("The graph", ["Edge", "Cost", *(["x"] if exercise.x else [])], rows)


def _item(move: Frame) -> Item:
    question = move.question
    assert question
    prompt, answer = Words.of(question.prompt), Words.of(short_answer(question))
    right = [str(option.text) for option in question.options if option.right]
    value = None if question.value is None else float(question.value)
    texts = _html(prompt), _blank(question), _worked(answer, Words.of(question.feedback), move.caption)
    remarks = [
        Remark(str(one.text), None if one.value is None else float(one.value), _html(one.worked))
        for one in question.options
        if one.worked
    ]
    return Item(question.kind, str(prompt), _topic(prompt), str(answer), right, value, *texts, remarks)


def _topic(prompt: Words) -> str:
    masked = list(prompt)
    for start, end, kind in prompt.spans:
        if kind != "math":
            masked[start:end] = "…" * (end - start)
    return re.sub(r"…(?:[…′]|, …| → …)*", "…", re.sub(r"(?<![\w/])\d+(?:\.\d+)?(?![/\w])", "…", "".join(masked)))


def _blank(question: Question) -> str:
    """Options that are nodes or edges are to be found in the graph."""
    listed = [one for one in question.options if question.kind != "number" and one.node is None and one.arc is None]
    boxes = "".join(f"<span>☐ {_html(option.text)}</span>" for option in listed)
    return f'<span class="boxes">{boxes}</span>' if boxes else f'<span class="blank {question.kind}"></span>'


def _worked(answer: Words, feedback: Words, reasoning: str) -> str:
    """The feedback may start with the answer, or say no more than it, and the answer is given only once."""
    bold, more = _html(answer), _html(feedback)
    if (
        set(re.findall(r"\w+", feedback.lower())) <= {"and", *re.findall(r"\w+", answer.lower())}
        and "=" not in feedback
    ):
        return f"<b>{bold}.</b> <small>{_html(reasoning)}</small>"
    if more.startswith((f"{bold}: ", f"{bold}, ")):
        return f"<b>{bold}</b><small>{more.removeprefix(bold)} {_html(reasoning)}</small>"
    return f"<b>{bold}.</b> <small>{more} {_html(reasoning)}</small>"


def _table(table: Table) -> str:
    if len(table.columns) == 1:
        return f"<p><b>{_html(table.title)}:</b> {', '.join(_html(cell) for (cell,) in table.rows)}</p>"
    table = _with_edges(table)
    head = "".join(f"<th>{_html(column)}</th>" for column in table.columns)
    rows = "".join(f"<tr>{''.join(f'<td>{_html(cell)}</td>' for cell in row)}</tr>" for row in table.rows)
    return f"<table><caption>{_html(table.title)}</caption><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


def _with_edges(table: Table) -> Table:
    """A row that stands for some edges lights them on a screen. Here it lists them, as paths."""
    edges = [Words.of(row[0]).edges for row in table.rows]
    if not any(edges):
        return table
    rows = [[row[0], _as_paths(own), *row[1:]] for row, own in zip(table.rows, edges, strict=True)]
    return Table(table.title, [table.columns[0], "Edges", *table.columns[1:]], rows)


def _as_paths(edges: Sequence[NodePair]) -> str:
    paths: list[list[str]] = []
    for tail, head in edges:
        before = next((path for path in paths if path[-1] == tail), None)
        if before:
            before.append(head)
        else:
            paths.append([tail, head])
    return ", ".join(arrows([*map(name, path)], len(path)) for path in paths)


def _html(marked: str) -> str:
    text, parts, done = Words.of(marked), [], 0
    for start, end, kind in text.spans:
        if kind == "math":
            parts += [escape(text[done:start]), _mathml(text[start:end])]
            done = end
    return "".join([*parts, escape(text[done:])])
