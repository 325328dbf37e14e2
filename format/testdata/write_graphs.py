"""Write graphs in every way that NetworkX and Python do, into a folder.

For each file, print a line of JSON with its name and the graph it holds.
"""
import json
import os
import pprint
import sys
from typing import Any, Callable

import networkx as nx

Writer = Callable[[Any, str], None]


def text(show: Callable[[Any], object]) -> Writer:
    """Make a writer of what print shows."""
    def write(graph: Any, path: str) -> None:
        with open(path, "w", encoding="utf-8") as file:
            print(show(graph), file=file)
    return write


def dumped(data: Callable[[Any], object]) -> Writer:
    """Make a writer of JSON."""
    return text(lambda g: json.dumps(data(g), indent=1))


def lines(items: Callable[[Any], Any]) -> Writer:
    """Make a writer of an item a line."""
    return text(lambda g: "\n".join(str(item) for item in items(g)))


# These keep isolated vertices, and any name.
WHOLE: dict[str, Writer] = {
    "multiline.adjlist": nx.write_multiline_adjlist,
    "multiline.txt": nx.write_multiline_adjlist,
    "multiline-commas.txt": lambda g, p: nx.write_multiline_adjlist(g, p, ","),
    "tabs.txt": lambda g, p: nx.write_adjlist(g, p, delimiter="\t"),
    "commas.csv": lambda g, p: nx.write_adjlist(g, p, delimiter=","),
    "node-link.json": dumped(nx.node_link_data),
    "adjacency.json": dumped(nx.adjacency_data),
    "cytoscape.json": dumped(nx.cytoscape_data),
    "node-link.txt": text(nx.node_link_data),
    "adj.txt": text(lambda g: repr(g.adj)),
    "dicts.txt": text(lambda g: pprint.pformat(nx.to_dict_of_dicts(g))),
    "two-lists.txt": text(lambda g: f"V = {g.nodes}\nE = {g.edges()}"),
    "g.gml": lambda g, p: nx.write_gml(g, p, str),
    "g.graphml": nx.write_graphml_xml,
    "g.gexf": nx.write_gexf,
    "g.net": nx.write_pajek,
}

# These lose isolated vertices.
EDGES: dict[str, Writer] = {
    "view.txt": text(lambda g: repr(g.edges)),
    "data.txt": text(lambda g: pprint.pformat(list(g.edges(data=True)))),
    "a-line.txt": lines(lambda g: g.edges()),
    "a-line.edges": lines(lambda g: g.edges()),
    "pairs.json": dumped(lambda g: list(g.edges())),
    "columns.json": text(lambda g: nx.to_pandas_edgelist(g).to_json()),
    "weights.csv": lambda g, p: nx.write_weighted_edgelist(g, p, "#", ","),
    "commas.edges": lambda g, p: nx.write_edgelist(g, p, delimiter=","),
}

# These need names without blanks, tuples aside.
WORDS: dict[str, Writer] = {
    "g.adjlist": nx.write_adjlist,
    "adjlist.txt": nx.write_adjlist,
    "adjlist.edges": nx.write_adjlist,
    "default.edges": nx.write_edgelist,
    "default.txt": nx.write_edgelist,
    "bare.edges": lambda g, p: nx.write_edgelist(g, p, data=False),
    "weighted.edges": nx.write_weighted_edgelist,
}


def graphs() -> dict[str, Any]:
    """Return graphs with the kinds of names and data that people use."""
    numbers = nx.gnm_random_graph(9, 14, seed=1)
    lonely = nx.disjoint_union(nx.empty_graph(2), numbers)
    weighted = nx.relabel_nodes(numbers, lambda v: f"v{v}")
    nx.set_edge_attributes(weighted, 0.5, "weight")
    return {
        "numbers": numbers,
        "lonely": lonely,
        "weighted": weighted,
        "directed": nx.DiGraph(list(numbers.edges)),
        "multi": nx.MultiGraph(list(numbers.edges) + [(0, 1), (0, 1)]),
        "grid": nx.grid_2d_graph(3, 3),
        "mixed-tuples": nx.relabel_nodes(numbers, lambda v: ("a", v)),
        "phrases": nx.relabel_nodes(numbers, lambda v: f"Zoë's no. {v}"),
    }


def main() -> None:
    """Write each graph with each writer that can hold it."""
    for kind, graph in graphs().items():
        writers = dict(WHOLE)
        if nx.number_of_isolates(graph) == 0:
            writers.update(EDGES)
            if kind != "phrases":
                writers.update(WORDS)
        simple = nx.Graph(graph)
        for name, write in writers.items():
            path = os.path.join(sys.argv[1], f"{kind}-{name}")
            write(graph, path)
            print(json.dumps({
                "path": path,
                "vertices": [str(v) for v in simple],
                "edges": [[str(u), str(v)] for u, v in simple.edges],
            }))


main()
