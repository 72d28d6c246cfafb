"""homework.html: every student's exercises without their answers, each found by an id that the page does not hold."""

import base64
import hashlib
import json
from collections.abc import Sequence

from dsf_core.text import count
from dsf_core.view.decks.deck import look
from dsf_core.view.export import homework_html
from dsf_core.view.homework.key import Homework
from dsf_core.view.homework.roster import id_key
from dsf_core.view.practice.for_class import Made
from dsf_core.view.practice.paper import Sheet

# Makes guessing ids slow, and still takes a phone well under a second.
_ROUNDS = 10_000
_TAG_BYTES, _PADDED_TO = 12, 128


def students_page(homework: Homework, made: Sequence[Made]) -> str:
    """The sheets are in the order of their tags, which tells nothing of the class list."""
    locked = sorted(((_locked(one.sheet, homework.id), one) for one in made), key=lambda both: both[0]["tag"])
    sheets = [{**lock, "exercises": one.screens} for lock, one in locked]
    facts = {"id": homework.id, "title": homework.title, "rounds": _ROUNDS}
    facts |= {"idName": _id_name(homework), "idShape": _id_shape([student.id for student in homework.students])}
    return homework_html(homework.title, {**facts, "look": look(), "sheets": sheets})


def _id_name(homework: Homework) -> str:
    """What students call it. Canvas's headings and made-up ones would mean nothing to them."""
    if all("@" in student.id for student in homework.students):
        return "email address"
    if homework.id_column.startswith("Column "):
        return "id"
    plain = {"SIS Login ID": "login", "SIS User ID": "student number", "Student": "name", "Name": "name"}
    return plain.get(homework.id_column, homework.id_column)


def _id_shape(ids: Sequence[str]) -> str:
    """A sentence on what all of them have in common, which helps with a mistyped one and gives none away."""
    if all(one.isdigit() and len(one) == len(ids[0]) for one in ids):
        return f"It should have {count(len(ids[0]), 'digit')}."
    if all(", " in one for one in ids):
        return "The list has the family name first."
    return ""


def _locked(sheet: Sheet, salt: str) -> dict[str, str]:
    """The id gives a stream of bytes. Its start is the tag that finds the sheet, and the rest hides the name and id."""
    secret = json.dumps([sheet.student, sheet.name]).encode()
    secret += b" " * (-len(secret) % _PADDED_TO)
    key = hashlib.pbkdf2_hmac("sha256", id_key(sheet.student).encode(), salt.encode(), _ROUNDS)
    stream = hashlib.pbkdf2_hmac("sha256", key, salt.encode(), 1, _TAG_BYTES + len(secret))
    hidden = bytes(one ^ other for one, other in zip(secret, stream[_TAG_BYTES:], strict=True))
    return {"tag": base64.b64encode(stream[:_TAG_BYTES]).decode(), "owner": base64.b64encode(hidden).decode()}
