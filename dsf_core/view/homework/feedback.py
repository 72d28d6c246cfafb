"""A student's page of feedback: the mark, and each answer beside the worked one."""

from collections.abc import Sequence
from html import escape

from dsf_core.text import listing, number
from dsf_core.view.homework.judging import remarks_on
from dsf_core.view.homework.marking import Judged, Mark, points_text
from dsf_core.view.practice.paper import document, exercise_page

NOTHING = "Nothing came that could be marked."
_VERDICTS = {"right": "✓ Right", "wrong": "✗ Wrong", "too few digits": "✗ Too few digits", "blank": "Left blank"}
_MOST_REMARKS = 4


def feedback_page(mark: Mark, title: str, unmarked_files: Sequence[str]) -> str:
    """With no hand-in it is the student's key, and names the files from them that did not count."""
    lead, worth = f"<bdi>{escape(title)}</bdi>", points_text(mark.out_of / len(mark.answers))
    pages, summary = [], []
    for exercise, answers, share in zip(mark.sheet.exercises, mark.answers, mark.shares, strict=True):
        missed = [at for at, one in enumerate(answers, start=1) if one.result != "right"]
        score = f"{len(answers) - len(missed)} of {len(answers)} right: {points_text(share)} of {worth} points"
        items = (_side_by_side(one, f"{exercise.kind}-{at}") for at, one in enumerate(answers, start=1))
        worked = (f"{item.prompt_html} {item.worked_html}" for item in exercise.items)
        pages.append(exercise_page(lead, score if mark.hand_in else "", exercise, items if mark.hand_in else worked))
        links = ", ".join(f'<a href="#{escape(exercise.kind)}-{at}">{at}</a>' for at in missed)
        summary.append(f"<li><b>{escape(exercise.title)}.</b> {score}.{f' See {links}.' * bool(missed)}</li>")
    if mark.points is None:
        names = listing([file.rpartition("/")[2] for file in unmarked_files])
        why = f" Your file <bdi>{escape(names)}</bdi> did not hold your answers to this homework." * bool(
            unmarked_files
        )
        opening = f'<p class="total">{NOTHING}{why} Here are the worked answers to your sheet.</p>'
    else:
        total = f"Your mark is {points_text(mark.points)} of {number(mark.out_of)}."
        opening = f'<p class="total">{total}</p><ul>{"".join(summary)}</ul>'
    return document(
        f"Feedback on {title}", [f"<h1>{lead} · <bdi>{escape(mark.sheet.owner)}</bdi></h1>{opening}", *pages]
    )


def _side_by_side(one: Judged, anchor: str) -> str:
    yours = f"<br>You wrote: <bdi>{escape(one.typed)}</bdi>" if one.typed else ""
    for remark in remarks_on(one.item, one.typed)[:_MOST_REMARKS] if one.result == "wrong" else ():
        about = f"{escape(remark.text)}: " if one.item.kind == "set" else ""
        yours += f"<br><small>{about}{remark.html}</small>"
    return (
        f'<span id="{escape(anchor)}">{one.item.prompt_html}</span><div class="compared">'
        f'<div class="{"right" if one.result == "right" else "missed"}"><b>{_VERDICTS[one.result]}</b>{yours}</div>'
        f"<div>{one.item.worked_html}</div></div>"
    )
