"""Writes a graph in each of the forms in which people type one, or data tools print one."""

import io
import json
from typing import NamedTuple

import numpy as np
import pandas as pd


class Graph(NamedTuple):
    """`gap()` gives some spaces, and `pad()` perhaps none."""

    nodes: list
    edges: list
    gap: object
    pad: object

    def lists(self):
        return {node: [(target, cost) for source, target, cost in self.edges if source == node] for node in self.nodes}

    def rows(self, no_edge=0):
        costs = {edge[:2]: edge[2] for edge in self.edges}
        return [[costs.get((u, v), 0 if u == v else no_edge) for v in self.nodes] for u in self.nodes]


class Form(NamedTuple):
    """`names` says which names it can hold: "any", single "words", or "numbers" from 0 or from 1."""

    write: object
    names: str = "any"
    costs: bool = True
    directed: bool = True


def lines(template, **properties):
    """`_` in the template is a gap, and `~` optional padding."""

    def write(graph):
        spaced = (template.replace("_", graph.gap()).replace("~", graph.pad()) for _ in graph.edges)
        return "\n".join(line.format(*edge) for line, edge in zip(spaced, graph.edges, strict=True))

    return Form(write, costs="{2}" in template, **properties)


def below(heading, form, **changes):
    return form._replace(write=lambda graph: heading(graph) + "\n" + form.write(graph), **changes)


def neighbours(lead, item, between, **properties):
    def write(graph):
        listed = ((node, between.join(item.format(*one) for one in some)) for node, some in graph.lists().items())
        return "\n".join(f"{node}{lead}{graph.gap()}{some}" for node, some in listed)

    return Form(write, costs="{1}" in item, **properties)


def frame(graph, columns=("source", "target", "weight")):
    return pd.DataFrame(graph.edges, columns=columns and list(columns))


def saved(array):
    np.savetxt(out := io.StringIO(), array)
    return out.getvalue()


def r_table(graph, header, separator):
    rows = (
        [f'"{at}"', *(json.dumps(cell, ensure_ascii=False) for cell in edge)]
        for at, edge in enumerate(graph.edges, start=1)
    )
    return "\n".join(separator.join(cells) for cells in (header, *rows))


SPACED = lines("{0}_{1}_{2}", names="words")
FORMS = {
    "spaces": SPACED,
    "no costs": lines("{0}_{1}", names="words"),
    **{f"arrow {arrow}": lines(f"{{0}}~{arrow}~{{1}}_{{2}}") for arrow in ("->", "-->", "=>", "→")},
    "arrow and colon": lines("{0}~->~{1}~:~{2}"),
    "arrow and brackets": lines("{0}~->~{1}~({2})"),
    "arrow and comma": lines("{0}~->~{1},_{2}"),
    "arrow alone": lines("{0}~->~{1}"),
    "arrow backwards": lines("{1}~<-~{0}:~{2}"),
    "cost in the arrow": lines("{0}_-{2}->_{1}"),
    "both ways": lines("{0}~<->~{1}_{2}", directed=False),
    "two dashes": lines("{0}~--~{1}_{2}", directed=False),
    "dash": lines("{0}-{1}_{2}", names="words", directed=False),
    "tuples": lines("({0},~{1},~{2})"),
    "brackets": lines("[{0},~{1}]~:~{2}"),
    "colon": lines("{0}_{1}:~{2}", names="words"),
    "counts": below(lambda graph: f"{len(graph.nodes)} {len(graph.edges)}", SPACED),
    "counts on two lines": below(lambda graph: f"{len(graph.nodes)}\n{len(graph.edges)}", SPACED),
    "counts and source": below(lambda graph: f"{len(graph.nodes)} {len(graph.edges)} 1", SPACED),
    "counts, no costs": below(lambda graph: f"{len(graph.nodes)} {len(graph.edges)}", lines("{0}_{1}", names="words")),
    "declared nodes": below(lambda graph: "\n".join(map(str, graph.nodes)), SPACED),
    "u,v": below(lambda _: "u,v", lines("{0},~{1}")),
    "neighbours": neighbours("", "{0}", " ", names="words"),
    "neighbours after a colon": neighbours(":", "{0}", " ", names="words"),
    "neighbours with commas": neighbours(":", "{0}", ", "),
    "neighbours with costs": neighbours(":", "{0} {1}", ", "),
    "neighbours with bracketed costs": neighbours(" ->", "{0}({1})", ", "),
    "neighbours as tuples": neighbours(":", "({0}, {1})", " "),
    "neighbours and costs in cells": neighbours("", "{0},{1}", "\t", names="words"),
    "dict of dicts": Form(lambda graph: f"graph = { {u: dict(some) for u, some in graph.lists().items()} }"),
    "dict of dicts in JSON": Form(lambda graph: json.dumps({u: dict(some) for u, some in graph.lists().items()})),
    "dict of lists": Form(lambda graph: repr(graph.lists())),
    "dict of edges": Form(lambda graph: repr({edge[:2]: edge[2] for edge in graph.edges})),
    "list of tuples": Form(lambda graph: f"edges = {graph.edges}"),
    "nested matrix": Form(lambda graph: json.dumps(graph.rows()), names="from 0"),
    "matrix with -1": Form(lambda graph: "\n".join(" ".join(map(str, row)) for row in graph.rows(-1)), "from 1"),
    "pandas": Form(lambda graph: frame(graph).to_csv()),
    "pandas, unnamed": Form(lambda graph: frame(graph, None).to_csv()),
    "pandas, unnamed and no index": Form(lambda graph: frame(graph, None).to_csv(index=False)),
    "pandas, no header": Form(lambda graph: frame(graph).to_csv(header=False)),
    "pandas, printed": Form(lambda graph: frame(graph).to_string(), names="words"),
    "pandas matrix": Form(lambda graph: pd.DataFrame(graph.rows(), columns=graph.nodes).to_csv(), names="letters"),
    "numpy": Form(lambda graph: saved(np.array(graph.edges)), names="from 0"),
    "R write.csv": Form(lambda graph: r_table(graph, ['""', '"V1"', '"V2"', '"V3"'], ",")),
    "R write.table": Form(lambda graph: r_table(graph, ['"from"', '"to"', '"weight"'], " ")),
}
