"""Names as people and data tools write them: other spellings of one name, and signs that a reading is wrong."""

import re
import unicodedata
from collections import Counter, defaultdict

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import WORKING_FORM
from dsf_core.formats.values import is_number, plain_number, shown
from dsf_core.text import listing

_STRAY = re.compile(r"""^[,;:=(\[{|"']|[,;:=|]$|->|<-|=>|--|[→←↔{}]|^[^\w\x80-\U0010ffff]+$""")
_AS_FLOAT = re.compile(r"-?\d+\.0*+|-?\d(?:\.\d++)?[eE][+-]\d{2}")
_LARGEST_EXACT = 2**53


def merge_spellings(draft: Draft, verbatim: bool = False) -> None:
    """One node for names that differ only by how an accent is stored or, unless `verbatim`, by spaces or ".0"."""
    are_numbers = not verbatim and all(map(_is_whole_number, draft.nodes))
    first: dict[str, str] = {}
    merged = {}
    for name in draft.nodes:
        if are_numbers and _AS_FLOAT.fullmatch(name):
            merged[name] = first.setdefault(str(int(float(name))), str(int(float(name))))
        else:
            key = unicodedata.normalize("NFC", name if verbatim else " ".join(name.split()))
            merged[name] = first.setdefault(key, name)
    if any(name != new for name, new in merged.items()):
        draft.aliases = merged | {new: new for new in merged.values()}
        draft.nodes = dict.fromkeys(merged.values())
        draft.edges = [edge._replace(source=merged[edge.source], target=merged[edge.target]) for edge in draft.edges]
    if not verbatim:
        _warn_of_lookalikes(draft)


def refuse_stray_punctuation(draft: Draft, quoted: frozenset[str] = frozenset()) -> None:
    """For a reading that no header vouches for."""
    stray = {name for name in draft.nodes if name not in quoted and _is_stray(name)}
    for edge in draft.edges if stray else ():
        if name := next((end for end in edge[:2] if end in stray), None):
            raise InputError(
                f"{draft.unit} {edge.place} does not look like an edge: it would make a node named {shown(name)}. "
                f"{WORKING_FORM} If that name is meant, put it in quotation marks below a header such as from,to,cost."
            )


def warn_if_ends_never_meet(draft: Draft) -> None:
    sources, targets = ({edge[side] for edge in draft.edges} for side in (0, 1))
    uses = Counter(end for edge in draft.edges for end in edge[:2])
    if len(draft.edges) > 1 and not any(map(is_number, sources)) and all(map(is_number, targets)):
        finding = "Every source is a word and every target a number: is column 2 a cost, with an end missing?"
    elif len(draft.edges) > 2 and max(uses.values()) == 1:
        finding = "No two edges share a node: are the first two columns really their ends?"
    else:
        return
    draft.warnings.append(f"{finding} {WORKING_FORM}")


def _is_stray(name: str) -> bool:
    unbalanced = any(name.count(opening) != name.count(closing) for opening, closing in ("()", "[]"))
    is_sentence = name.count(" ") > 2 and name.endswith((".", "?", "!"))
    return unbalanced or is_sentence or bool(_STRAY.search(name))


def _is_whole_number(name: str) -> bool:
    value = plain_number(name)
    return value is not None and value.is_integer() and abs(value) < _LARGEST_EXACT


def _warn_of_lookalikes(draft: Draft) -> None:
    alike = defaultdict(list)
    for name in draft.nodes:
        alike[re.sub(r"\s|(?<=\d)\.0$", "", name.casefold())].append(name)
    groups = [names for names in alike.values() if len(names) > 1]
    if groups:
        examples = "; ".join(listing(map(shown, names), 3) for names in groups[:3])
        draft.warnings.append(f"These names differ only by case, spacing or '.0', and were kept apart: {examples}.")
