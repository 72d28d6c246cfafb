"""A pattern such as `{source} to {target} takes {cost}`, which says how all lines of one shape are read."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.reading import EDGES, NODES, PAIRS, ROLES
from dsf_core.formats.typed.grammar import Statement, Target
from dsf_core.formats.typed.shapes import LETTER, Slot, pieces_of
from dsf_core.formats.typed.tokens import ARROW, QUOTED, tokens_of
from dsf_core.formats.values import UNIT, shown
from dsf_core.limits import MAX_LINES, MAX_TYPED_LINE

ANY, MORE = "_", "..."
_FIELDS = ("source", "target", "cost", "node", "label", ANY)
_ROLE = re.compile(rf"\s*+\{{({'|'.join(ROLES)})(?: (\d{{1,9}})(-)?(\d{{1,9}})?)?\}} ?")  # {pairs 7-9}
_FIELD = re.compile(r"(?<!\{)\{(\w*+)\}|(?<=\{\{)\{(\w*+)\}")
_COST = rf"[$€£]?-?(?:\d++(?>MARK\d++)*+|\.\d++)(?:[eE][+-]?\d++)?(?:{UNIT})??"
_EXAMPLE = "as in '{source} to {target} takes {cost}'"
_MOST_FIELDS = 100


class Match(NamedTuple):
    """What a line holds. A node is a statement with no targets."""

    statement: Statement
    label: str = ""


class LinePattern:
    """Without fields, it takes all lines in its range, and leaves their reading to the grammar."""

    def __init__(self, written: str) -> None:
        self.written, role = written, _ROLE.match(written)
        body = written[role.end() if role else 0 :].strip(" ")
        self.first = int(role[2]) if role and role[2] else 1
        self.last = int(role[4] or (MAX_LINES if role[3] else role[2])) if role and role[2] else MAX_LINES
        self.has_range = bool(role and role[2])
        self.repeats = body.endswith(MORE)
        parts = _FIELD.split(body.removesuffix(MORE).rstrip(" "))
        self.fields = [(one or other or ANY) for one, other in zip(parts[1::3], parts[2::3], strict=True)]
        self.literals = [part.replace("{{", "{").replace("}}", "}") for part in parts[::3]]
        self.role = role[1] if role else NODES if "node" in self.fields else EDGES
        self._check(bool(body), self.has_range)
        self.has_ends = "source" in self.fields or "node" in self.fields
        self._regex = re.compile(self._compiled() if body else ".*", re.IGNORECASE)
        self._link = self._link_between_ends()

    def match(self, number: int, line: str) -> Match | None:
        is_open = self.first <= number <= self.last and len(line) <= MAX_TYPED_LINE
        if not (found := is_open and self._regex.fullmatch(line.strip())):
            return None
        values = found.groupdict()
        source = _unquoted(values.get("source") or values.get("node") or "")
        if self.repeats:
            targets = self._further(values["rest"] or "")
            return None if targets is None else Match(Statement(source, targets, self._link))
        targets = [Target([_unquoted(values["target"])], values.get("cost"))] if "target" in values else []
        return Match(Statement(source, targets, self._link), _unquoted(values.get("label") or ""))

    def _check(self, has_body: bool, has_range: bool) -> None:
        named = [field for field in self.fields if field != ANY]
        problem = ""
        if unknown := [field for field in named if field not in _FIELDS]:
            problem = f"has {{{unknown[0]}}}; the fields are {', '.join(f'{{{field}}}' for field in _FIELDS)}"
        elif len(set(named)) < len(named):
            problem = "has a field twice. End it with ... for further targets, and write {_} for what to leave out"
        elif len(self.fields) > _MOST_FIELDS:
            problem = f"has more than {_MOST_FIELDS} fields"
        elif self.role in (EDGES, PAIRS) and (has_body or not has_range) and not {"source", "target"} <= {*named}:
            problem = f"needs {{source}} and {{target}}, {_EXAMPLE}"
        elif not (has_body or has_range):
            problem = "needs the text of a line, or line numbers as in '{ignored 1-3}'"
        elif self.role == NODES and has_body and "node" not in named:
            problem = "needs {node}, as in '{node}, {label}'"
        elif self.repeats and named[:1] != ["source"] and named != ["node"] and named:
            problem = "ends with ..., so {source} must come first"
        if problem:
            raise InputError(f"The line pattern {shown(self.written)} {problem}.")

    def _compiled(self) -> str:
        """Each field stops at the first place where what follows it fits, so no line takes long to fail."""
        fields, literals = self.fields, self.literals
        if self.repeats:
            at = next((at for at, field in enumerate(fields) if field != ANY), len(fields) - 1)
            fields, literals = fields[: at + 1], [*literals[: at + 1], ""][: at + 2]
        separators = re.escape("".join(mark for mark in ",;|" if mark in "".join(self.literals)))
        steps = [_literal(literals[0], is_between=False)]
        for at, field in enumerate(fields):
            is_last = at == len(fields) - 1
            beside = [(at - 1, at), (at + 1, at + 1)]
            is_word = any(
                0 <= i < len(fields) and fields[i] != "cost" and not literals[j].strip(" ") for i, j in beside
            )
            letter = rf"(?!{ARROW})[^\t{separators}{' ' * is_word}]"
            if field == "cost":
                body = _COST.replace("MARK", "[.]" if "," in separators else "[.,]")
            elif self.repeats and is_last:
                body = rf"{QUOTED}|{LETTER}++(?>['’.]{LETTER}++)*+"
            else:
                body = rf"{QUOTED}|(?:{letter}){'*' if field == ANY else '+'}?"
            step = f"(?:{body})" if field == ANY else f"(?P<{field}>{body})"
            step += _literal(literals[at + 1], is_between=not is_last) + "$" * (is_last and not self.repeats)
            # Gate 2 4 has its cost only at the second try.
            steps.append(steps.pop() + step if field == "cost" and at else step)
        return steps[0] + "".join(f"(?>{step})" for step in steps[1:]) + "(?P<rest>.*)" * self.repeats

    def _further(self, rest: str) -> list[Target] | None:
        """The values after the source, in rounds of the fields that follow it in the pattern."""
        fields = self.fields[self.fields.index("source") + 1 :] if "source" in self.fields else ["target"]
        fixed = {piece.text for literal in self.literals for piece in pieces_of(literal)}
        values = [piece for piece in pieces_of(rest + ",,") if piece.kind != "m" and piece.text not in fixed]
        if len(values) % len(fields):
            return None
        rounds = [dict(zip(fields, values[at:], strict=False)) for at in range(0, len(values), len(fields))]
        if any(one["cost"].kind != "n" for one in rounds if "cost" in one):
            return None
        return [Target([_unquoted(one["target"].text)], one["cost"].text if "cost" in one else None) for one in rounds]

    def _link_between_ends(self) -> str:
        """The fields say which end is the source, so only a link that leads both ways changes anything."""
        if "target" not in self.fields or "source" not in self.fields:
            return ""
        first, second = sorted(map(self.fields.index, ("source", "target")))
        between = "".join(self.literals[first + 1 : second + 1])
        kinds = tokens_of(f" {between} ").kinds
        if "=" in kinds or re.search(r"(?i)\bbetween\b", self.literals[first]):
            return "="
        if not set(kinds).isdisjoint("<>t"):
            return ">"
        return "-" if re.fullmatch(r"[\W_]*?[-–—−][\W_]*+", between) else ""


def written_pattern(slots: Sequence[Slot], fields: Mapping[int, str]) -> str:
    """The pattern of a group, with `fields` at their slots. Neighbouring slots with the same field are one."""
    written, end = "", slots[0].start
    for at, slot in enumerate(slots):
        field = fields.get(at, "" if slot.is_fixed else ANY)
        if not (at in fields and fields.get(at - 1) == field):
            text = f"{{{field}}}" if field else slot.text.replace("{", "{{").replace("}", "}}")
            written += " " * (slot.start > end and "\t" not in (text, written[-1:])) + text
        end = slot.end
    return written


def _literal(text: str, is_between: bool) -> str:
    """Spaces beside a mark are optional. A word of the pattern is never part of a longer one."""
    if not text.strip(" "):
        return r"\s++" if is_between and text else ""
    steps = []
    for found in re.finditer(r"(\w++)|\t|\S", text):
        is_apart = found[1] and text[found.start() - 1 : found.start()] == " "
        is_ended = found[1] and text[found.end() : found.end() + 1] == " "
        steps.append(r"(?<!\w)" * bool(is_apart) + re.escape(found[0]) + r"(?!\w)" * bool(is_ended))
    gap = r"[^\S\t]*+" if "\t" in text else r"\s*+"
    # Aix-en-Provence - Paris
    before, after = (r"\s++" if re.search(side, text) else gap for side in (r"^ -(?: |$)", r"(?:^| )- $"))
    return before + gap.join(steps) + after


def _unquoted(name: str) -> str:
    return name[1:-1] if name[:1] in "\"“'" and re.fullmatch(QUOTED, name) else name.strip()
