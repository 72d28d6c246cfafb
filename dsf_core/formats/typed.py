"""Edges as people type them: with arrows or dashes, in brackets, or as a node and its neighbours after a colon."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.names import merge_spellings, refuse_stray_punctuation
from dsf_core.formats.neighbours import NUMBER, Group, Neighbours, groups_in
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, WORKING_FORM
from dsf_core.formats.values import is_number, shown
from dsf_core.limits import MAX_EDGES, MAX_NODES, MAX_TYPED_LINE, check_limit

_SHAFT = "[-=–—−~]"
_ARROW = re.compile(
    rf"(?<!{_SHAFT})(?:{_SHAFT}++ ?[(\[]?(?P<cost>{NUMBER})[)\]]? ?(?={_SHAFT}++>))?"
    rf"(?:(?P<both><{_SHAFT}++>|[↔⟷⇄⇔])|(?P<back><{_SHAFT}++|[←⟵⇐])|{_SHAFT}++ ?>|[→⟶⇒➔➜➝↦]| > | to )"
)
_DASH = re.compile(rf"(?<!{_SHAFT})(?P<both> [-–—−]++ |-{{2,}}+|[–—])(?P<back>(?!))?(?P<cost>(?!))?")
_HYPHEN = re.compile(r"(?P<both>-)(?P<back>(?!))?(?P<cost>(?!))?")
_HYPHENATED = re.compile(rf"\(?[^\s,;|()-]++-[^\s,;|()-]++\)?(?:[ :=,(\[]++{NUMBER}[)\]]?)?[,;]?")
_QUOTED = re.compile(r'"([^"]++)"|“([^”]++)”|(?<![\w])\'([^\']++)\'(?!\w)')
_MASK = re.compile("\ud800(\\d{1,9})\ud801")
_BULLET = re.compile(r"(?:[-*•]|\d++[.)]) (?=[^->])")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*+)[)\]}]")
_COST_AT_END = re.compile(rf"(?: ?[:=] ?({NUMBER})| ?[(\[]({NUMBER})[)\]])$")
_COSTED_CELLS = re.compile(rf"[^\s,]++(?: [^\s,]++,{NUMBER})++")
_HEADING = re.compile(r"(?:edges|arcs|graph) ?:?|(?:from\W++to|source\W++target)\b\D*+", re.IGNORECASE)
_SAMPLED_LINES = 200


class _Statement(NamedTuple):
    """`source`, and the `groups` of words that name its neighbours."""

    line: int
    source: str
    groups: list[Group]
    directed: bool | None = None
    backwards: bool = False


Parser = Callable[[int, str], list[_Statement]]


def read_typed(text: str, layout: str | None, has_delimiter: bool) -> Draft | None:
    """None if the lines are not typed in any such way, and so make a table."""
    quoted: list[str] = []
    sample = [line for _, line in _lines(text, [], _SAMPLED_LINES) if not _HEADING.fullmatch(line)]
    if (parser := _parser_for(sample, has_delimiter)) is None:
        return None
    draft = Draft("typed", cost_attribute="cost")
    statements: list[_Statement] = []
    listed = 0
    for number, line in _body(text, quoted, draft):
        statements += (found := parser(number, line))
        listed += sum(max(1, len(one.groups)) for one in found)
        check_limit(listed - MAX_NODES, MAX_EDGES, "edges")
    neighbours = Neighbours([(one.source, one.groups) for one in statements], parser is _after_colon, layout, draft)

    def unmasked(mask: re.Match[str]) -> str:
        return quoted[int(mask[1])] if int(mask[1]) < len(quoted) else ""

    def named(words: str) -> str:
        return _MASK.sub(unmasked, words) if quoted else words

    for statement in statements:
        source = named(statement.source)
        if source:
            draft.mention_node(source)
        for target, cost in neighbours.of(statement.groups, statement.line):
            tail, head = (named(target), source) if statement.backwards else (source, named(target))
            draft.add_edge(tail, head, {"cost": cost and named(cost)}, statement.line, statement.directed)
            draft.mention_node(named(target))
    draft.layout = ADJACENCY_LIST if neighbours.are_lists or parser is _after_colon else EDGE_LIST
    draft.format = f"typed {draft.layout.replace('-', ' ')}"
    refuse_stray_punctuation(draft, frozenset(quoted))
    merge_spellings(draft)
    return draft


def _lines(text: str, quoted: list[str], most: int | None = None) -> Iterator[tuple[int, str]]:
    """Without comments, with single spaces, and with each quoted name masked as one plain word."""

    def mask(found: re.Match[str]) -> str:
        quoted.append(found[1] or found[2] or found[3])
        return f"\ud800{len(quoted) - 1}\ud801"

    for number, line in numbered_lines(text):
        if most is None:
            check_limit(len(line), MAX_TYPED_LINE, f"characters in line {number}")
        elif number > most:
            return
        masked = " ".join(_QUOTED.sub(mask, line[:MAX_TYPED_LINE]).split())
        content = masked.partition(" # ")[0].partition(" // ")[0]
        if content and not content.startswith(("#", "%", "//")):
            yield number, content


def _body(text: str, quoted: list[str], draft: Draft) -> Iterator[tuple[int, str]]:
    """Without the headings, a title or the counts above the first edge."""
    started = False
    for number, line in _lines(text, quoted):
        if not started and _HEADING.fullmatch(line):
            continue
        is_title = re.fullmatch(r"\d++ \d++|[\w ]* [^\W\d]++", line) and not _ARROW.search(line)
        if started or not is_title:
            started = True
            yield number, line
        else:
            draft.warnings.append(f"Skipped line {number}, {shown(line)}, as a title.")


def _parser_for(sample: list[str], has_delimiter: bool) -> Parser | None:
    lines = [line for line in sample if re.search(r"[^\w\ud800\ud801]", line) and not re.fullmatch(r"\d++ \d++", line)]

    def most(fits: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(fits, lines))) > len(lines)

    arrows = [found[0] for found in map(_ARROW.search, lines) if found]
    if 2 * len(arrows) > len(lines) or (not has_delimiter and set(arrows) - {" to "}):
        return lambda number, line: _linked(number, line, _ARROW)
    if most(lambda line: _DASH.search(line) and _is_one_dashed_edge(line)):
        return lambda number, line: _linked(number, line, _DASH if _DASH.search(line) else _HYPHEN)
    if most(lambda line: all(map(_HYPHENATED.fullmatch, re.split(r"[,;] (?=[^\s,;]+-)", line)))):
        return _hyphenated
    if most(lambda line: line[0] in "([{" or _has_two_ends_and_a_cost(line)):
        return _punctuated
    if most(_has_colon_after_source):
        return _after_colon
    sources = {line.split()[0] for line in sample}
    meet = any(cell.partition(",")[0] in sources for line in lines for cell in line.split()[1:])
    return (
        _costed_cells
        if most(_COSTED_CELLS.fullmatch) and (meet or any(line.count(" ") > 1 for line in lines))
        else None
    )


def _is_one_dashed_edge(line: str) -> bool:
    """Not a row of a table whose names hold dashes, or whose empty cells do."""
    before, after = _DASH.split(line, maxsplit=1)[:: _DASH.groups + 1]
    further = filter(None, map(str.strip, re.split("[,;|]", after)[1:]))
    is_row = re.search("[,;|]", before) or not all(is_number(part) or _DASH.search(part) for part in further)
    is_row = is_row or "-" in (after.split()[:1] + after.split()[-1:])
    return bool(before and after) and not is_row and not any(map(is_number, before.split()[1:]))


def _has_two_ends_and_a_cost(line: str) -> bool:
    cost = _COST_AT_END.search(line.rstrip(",;"))
    return cost is not None and ":" not in line[: cost.start()] and len(_cells(line[: cost.start()])) == 2


def _has_colon_after_source(line: str) -> bool:
    """Names such as host:80 or 12:30 have colons too, but then both ends have one."""
    source, colon, rest = line.partition(":")
    has_another = re.match(r"[^\s,;]*+[\s,;]++[^\s,;:]++:\S", rest) and not rest.startswith(" ")
    return bool(colon and source) and not re.search(r"[,;|]", source) and not rest.startswith("//") and not has_another


def _cells(words: str) -> list[str]:
    return [cell.strip() for cell in re.split("[,;]", words)] if re.search("[,;]", words) else words.split()


def _linked(number: int, line: str, link: re.Pattern[str]) -> list[_Statement]:
    """Chains, and several edges with commas between."""
    line = line[bullet.end() :] if (bullet := _BULLET.match(line)) and link.search(line, bullet.end()) else line
    line = line.rstrip(",;")
    if line[:1] + line[-1:] in ("()", "[]") and _BRACKETED.fullmatch(line):
        line = line[1:-1]
    links = list(link.finditer(line))
    if not links:
        source, _, rest = line.partition(" ")
        if len(rest.split()) > 2:
            raise _refusal(number, line)
        return [_Statement(number, source, groups_in(rest))]
    statements, source = [], line[: links[0].start()].strip()
    for found, following in zip(links, [*links[1:], None], strict=True):
        if "," in source or ";" in source:
            raise _refusal(number, line)
        rest = onward = line[found.end() : following and following.start()].strip()
        if following and (parts := re.fullmatch(r"(.*)[,;]([^,;]++)", rest)):
            rest, onward = parts.groups()
        elif following and any(map(is_number, rest.split()[1:])):
            raise _refusal(number, line)
        groups = groups_in(f"{rest}: {found['cost']}" if found["cost"] else rest)
        statements.append(_Statement(number, source, groups, not found["both"], bool(found["back"])))
        source = onward.strip()
    return statements


def _hyphenated(number: int, line: str) -> list[_Statement]:
    edges = re.split(r"[,;] (?=[^\s,;]+-)", line)
    if " " in line and not all(map(_HYPHENATED.fullmatch, edges)):
        raise _refusal(number, line)
    return [one for edge in edges for one in _linked(number, re.sub(r"^\((.*?)\)", r"\1", edge), _HYPHEN)]


def _punctuated(number: int, line: str) -> list[_Statement]:
    """(A, B, 4), perhaps several; or two ends, and a cost that is set off from them."""
    line = line.rstrip(",;")
    cost = _COST_AT_END.search(line) or re.search(rf"(?<=[)\]}}]),? ?({NUMBER})()$", line)
    ends = line[: cost.start()] if cost else line
    edges = _BRACKETED.findall(ends) if ends[:1] in "([{" else [ends]
    between = _BRACKETED.sub("·", ends) if ends[:1] in "([{" else "·"
    if not re.fullmatch(r"·(?: ?[,;] ?·)*", between) or (cost and len(edges) > 1):
        raise _refusal(number, line)
    statements = []
    for edge in edges:
        source, *rest = (_cells(edge) or [""]) + ([cost[1] or cost[2]] if cost else [])
        if len(rest) > 2:
            raise _refusal(number, line)
        statements.append(_Statement(number, source, [Group([rest[0]], "".join(rest[1:]) or None)] if rest else []))
    return statements


def _after_colon(number: int, line: str) -> list[_Statement]:
    source, colon, rest = line.partition(":")
    if not colon and " " in line:
        raise _refusal(number, line)
    return [_Statement(number, source.strip(), groups_in(rest))]


def _costed_cells(number: int, line: str) -> list[_Statement]:
    source, *cells = line.split()
    if cells and not _COSTED_CELLS.fullmatch(line):
        raise _refusal(number, line)
    return [_Statement(number, source, [Group([cell.partition(",")[0]], cell.partition(",")[2]) for cell in cells])]


def _refusal(number: int, line: str) -> InputError:
    return InputError(f"Line {number}, {shown(_MASK.sub('…', line))}, is not an edge like the others. {WORKING_FORM}")
