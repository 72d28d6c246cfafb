"""Upload or paste, with a preview of how the file was read before it replaces the graph."""

import shlex
from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from dsf_core.formats import LAYOUTS, NO_COSTS, Reading, ReadOptions
from dsf_core.view.editing import File, Preview, preview
from dsf_core.view.model.palette import THEMES
from pages.widgets.component import mount
from pages.widgets.graph.desk import PASTE, UPLOAD, Source, desk
from pages.widgets.graph.dialogs import close_dialog, finish
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import bound, workspace
from pages.widgets.work import compute

_WELCOME = "Give typed edges, a table or a graph file. You see how it was read before it replaces your graph."
_EXAMPLE = "A -> B 4\nB -> C 2\nB -> D 3\npairs:\nA -> C\nA -> D"
_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "mac-roman", "shift-jis", "gb18030")
_LONGEST_FACT = 300


@st.dialog("Upload or paste a graph", width="large", on_dismiss=close_dialog)
def upload_dialog() -> None:
    files, outcome = st.columns([1, 2.9], gap="small")
    with files:
        source = _source()
        graph = source.file
        choices = st.container(key="reading-choices", horizontal=True, gap="xsmall")
        with st.expander("Pairs or coordinates from a file", expanded=graph is None):
            pairs = _uploaded("Pairs from a second file", "Two columns, JSON, STP or TNTP trips. Replaces the pairs.")
            coordinates = _uploaded(
                "Coordinates from a further file", "Rows of node, x and y, such as a TNTP node file."
            )
    with outcome:
        if not (graph or pairs or coordinates):
            st.markdown(_WELCOME)
            st.caption("Pairs or coordinates given alone are added to the graph that is on show.")
            return
        shown, account = st.container(), st.container(key="preview", gap="xsmall")
        with account:
            result = compute(
                "Reading", preview, graph or workspace().instance, source.options, pairs, coordinates, source.amends
            )
            offers = st.container(horizontal=True, gap="xsmall")
            if result:
                _show_account(result)
        with offers:
            instance = result.instance if result else None
            if st.button("Use this graph", type="primary", disabled=instance is None) and instance:
                workspace().open_own(instance)
                source.settle()
                finish()
            if result and graph:
                _offer_other_readings(source, result)
        if result and (result.picture or result.lines or result.groups):
            with shown:
                _show_reading(result, source)
        if graph:
            with choices:
                _show_choices(source, result.reading if result else None)


def _show_reading(result: Preview, source: Source) -> None:
    def with_cure(one: Any) -> dict[str, Any]:
        return {**one._asdict(), "cure": one.cure and one.cure._asdict()}

    lines = [{**with_cure(line), "isMended": line.number in source.amends.mends} for line in result.lines]
    groups = [{**with_cure(group), "words": [word._asdict() for word in group.words]} for group in result.groups]
    data = {"deck": result.picture, "groups": groups, "lines": lines, "unlisted": result.unlisted, "themes": THEMES}
    mount("editor/reading.js", ["base.css", "editor/reading.css"], data, "reading", amend=source.amend)


def _source() -> Source:
    way = bound("upload_way", desk().way, partial(setattr, desk(), "way"))
    st.segmented_control("Source", (UPLOAD, PASTE), required=True, label_visibility="collapsed", **way)
    source = desk().source
    if desk().way == PASTE:
        text = bound("upload_text", source.text, source.take_text)
        st.text_area("Graph as text", height=230, placeholder=_EXAMPLE, **text)
        st.button("Preview")  # Leaving the text area is what sends it.
        st.caption("One edge on each line, with its cost. Then a line `pairs:`, and one pair on each line.")
        return source
    key = "upload_file"
    given = st.file_uploader("Graph file", key=key, on_change=lambda: source.take_file(_file(st.session_state[key])))
    if source.file and not given:
        st.caption(escape_markdown(f"This is still {source.file.name}."))
        st.button("Put it away", on_click=source.take_file, args=(None,))
    return source


def _uploaded(label: str, about: str) -> File | None:
    return _file(st.file_uploader(label, help=about))


def _file(uploaded: Any) -> File | None:
    return File(uploaded.name, uploaded.getvalue()) if uploaded else None


def _show_account(result: Preview) -> None:
    if result.problem:
        st.error(escape_markdown(result.problem))
        cure = "Mend or skip each marked line" if result.lines else "Mend the file"
        cure = "Click the source, the target and the cost in a marked line above" if result.groups else cure
        st.caption(f"Your graph is unchanged. {cure}, or change how it is read.")
        return
    if result.warnings:
        st.warning("  \n".join(escape_markdown(_one_line(warning)) for warning in result.warnings))
    st.markdown("  \n".join(f"**{title}:** {escape_markdown(_one_line(text))}" for title, text in result.facts))
    if result.patterns:
        flags = " ".join(f"--line {shlex.quote(pattern)}" for pattern in result.patterns)
        st.caption("The command line takes this correction as")
        st.code(flags, language=None, wrap_lines=True)


def _offer_other_readings(source: Source, result: Preview) -> None:
    offers: dict[str, dict[str, object]] = {
        f"Read it as {LAYOUTS[layout]} instead": {"layout": layout}
        for layout in (result.reading.other_layouts if result.reading else ())
    }
    if result.fares_better_undirected:
        offers["Read it as undirected"] = {"directed": False}
    for label, change in offers.items():
        st.button(label, on_click=source.choose, kwargs=change)
    if source.amends or source.options != ReadOptions():
        st.button("Undo my changes", on_click=source.take_back)


def _one_line(text: str) -> str:
    return " ".join(text[:_LONGEST_FACT].splitlines()) + ("…" if len(text) > _LONGEST_FACT else "")


def _show_choices(source: Source, reading: Reading | None) -> None:
    """A file that could not be read gets every choice, since any of them may be the cure."""

    def choice(name: str, label: str, titles: Mapping[Any, str], free: bool = False) -> None:
        chosen = getattr(source.options, name)
        values = list(dict.fromkeys([*titles, *([] if chosen is None else [chosen])]))
        st.selectbox(
            label,
            values,
            index=None,
            format_func=lambda value: titles.get(value, value),
            placeholder="Automatic",
            accept_new_options=free,
            width=140,
            **bound(f"read_{name}", chosen, lambda value: source.choose(**{name: value})),
        )

    if not reading or reading.columns:
        columns = (
            {name: name for name in sorted(reading.columns)} if reading else {at: f"Column {at}" for at in "123456"}
        )
        choice("source", "Source column", columns, free=True)
        choice("target", "Target column", columns, free=True)
    attributes = sorted(filter(None, (reading.cost_attribute, *reading.other_attributes))) if reading else []
    choice("cost", "Cost", {name: name for name in attributes} | {NO_COSTS: "Every edge costs 1"}, free=True)
    choice("directed", "Direction", {True: "Directed", False: "Undirected"})
    if not reading or reading.encoding:
        choice("encoding", "Encoding", {name: name for name in _ENCODINGS}, free=True)
    if not reading or reading.layout or source.options.decimal:
        choice("decimal", "Decimal mark", {".": "Point: 1,234.5", ",": "Comma: 1.234,5"})
    if not reading or reading.layout or source.options.layout:
        choice("layout", "Layout", {layout: words.capitalize() for layout, words in LAYOUTS.items()})
    if not reading or reading.sheets:
        choice("sheet", "Worksheet", {name: name for name in reading.sheets} if reading else {}, free=True)
