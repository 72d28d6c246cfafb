"""One small file in each format."""

import io
from pathlib import Path

import openpyxl

from dsf_core import Instance
from dsf_core.formats import write

TYPED, PASTED, REAL = (Path(__file__).with_name(name) for name in ("typed", "pasted", "real"))
PATH = Instance.build([("1", "2", 4), ("2", "3", 2.5)], [("1", "3")], positions={"1": (0, 5)}, k=1)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def edges_of(reading):
    return [tuple(edge) for edge in reading.instance.edges]


# Each holds the edges of PATH, under the name of its format.
TEXT_FILES = {
    "DSF JSON": write(PATH, "json").decode(),
    "GraphML": write(PATH, "graphml").decode(),
    "DOT": 'digraph G {\n node [a=b]; 1 [pos="1,2"]\n subgraph s { 1 -> 2 [weight=4] }\n 2 -> {3} [weight=2.5]\n}',
    "CSV edge list": "From;To;Weight\n1;2;4\n2;3;2,5\n",
    "plain text edge list": "# remark\n1 2 4\n2 3 2.5\n",
    "TSV matrix": "\t1\t2\t3\n1\t0\t4\t0\n2\t0\t0\t2.5\n3\t0\t0\t0\n",
    "networkx edge list": "1 2 {'weight': 4}\n2 3 {'colour': 'red', 'weight': np.float64(2.5)}\n",
    "node-link JSON": '{"directed": true, "nodes": [{"id": 1, "pos": [0, 1]}, {"id": 2}, {"id": 3}],\n'
    '"links": [{"source": 1, "target": 2, "weight": 4}, {"source": 2, "target": 3, "weight": 2.5}]}',
    "Cytoscape JSON": '{"elements": [{"data": {"id": "1"}, "position": {"x": 1, "y": 2}},\n'
    '{"data": {"id": "2"}}, {"data": {"id": "3"}}, {"data": {"source": "1", "target": "2", "weight": 4}},\n'
    '{"data": {"source": "2", "target": "3", "weight": 2.5}}]}',
    "GML": 'Creator "x"\ngraph [ directed 1\n node [ id 0 label "1" graphics [ x 1 y 2 ] ]\n node [ id 1 label "2" ]\n'
    ' node [ id 2 label "3" ]\n edge [ source 0 target 1 value 4 ]\n edge [ source 1 target 2 value 2.5 ]\n]',
    "GEXF": '<gexf xmlns="http://gexf.net/1.3">\n<graph defaultedgetype="directed">\n<attributes class="edge">'
    '<attribute id="0" title="cost"><default>4</default></attribute></attributes>\n'
    '<nodes><node id="1"/><node id="2"/><node id="3"/></nodes>\n<edges><edge source="1" target="2"/>\n'
    '<edge source="2" target="3"><attvalues><attvalue for="0" value="2.5"/></attvalues></edge></edges></graph></gexf>',
    "STP": "33D32945 STP File\nSECTION Graph\nNodes 3\nArcs 2\nA 1 2 4\nA 2 3 2.5\nEND\nSECTION Terminals\n"
    "Terminals 2\nRoot 1\nT 1\nT 3\nEND\nSECTION Coordinates\nDD 1 5 6\nEND\nEOF\n",
    "typed edge list": "Edges:\n- 1 -> 2: 4\n2 -> '3' (2.5)\npairs:\n(1, 3)\n",
    "typed adjacency list": "1: 2(4)\n2: [(3, 2.5)]\n3:\n",
    "Python edge list": "import numpy\ng = [(1, 2, 4), ('2', 3, {'weight': np.float64(2.5)})]\npairs = [(1, 3)]",
    "JSON adjacency list": '{"1": {"2": {"weight": 4}}, "2": [{"id": "3", "weight": 2.5}], "3": []}',
    "Mermaid": "%% remark\ngraph LR\n  a[1] -- 4 --> b(2)\n  b -->|2.5| 3\n",
    "Pajek": '% remark\n*Vertices 3\n1 "1" 0.1 0.2\n*Arcs\n1 2 4\n2 3 2.5\n',
    "TGF": "a 1\nb 2\nc 3\n#\na b 4\nb c 2.5\n",
    "DIMACS": "c remark\np sp 3 2\na 1 2 4\na 2 3 2.5\n",
    "TNTP": "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n"
    "~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t9\t4\t;\n\t2\t3\t9\t2.5\t;\n",
}
FILES = {name: text.encode() for name, text in TEXT_FILES.items()}
FILES["Excel edge list"] = workbook(Edges=[("source", "target", "cost"), *PATH.edges])
