"""Saves a table of yes and no, and a ladder, in the ways of pandas.

Usage: write_tables.py TABLE FOLDER
"""

import csv
import sys
from pathlib import Path

import networkx as nx
import pandas as pd


def save_twice(frame: pd.DataFrame, folder: Path, name: str) -> None:
    """Saves a frame with its index, then reads that and saves it again."""
    frame.to_csv(folder / f"{name}.csv")
    pd.read_csv(folder / f"{name}.csv").to_csv(folder / f"{name}-twice.csv")


def save_as_r(frame: pd.DataFrame, folder: Path, name: str) -> None:
    """Saves a frame in the layouts of R's write.csv and write.table."""
    frame = frame.set_axis(range(1, len(frame) + 1))
    frame.to_csv(folder / f"{name}-r.csv", quoting=csv.QUOTE_ALL)
    frame.to_csv(folder / f"{name}-r.txt", quoting=csv.QUOTE_ALL, sep=" ",
                 index_label=False)


def write_table(frame: pd.DataFrame, folder: Path) -> None:
    names, *features = frame.columns
    save_twice(frame, folder, "pizzas-index")
    save_twice(frame.sort_values(names), folder, "pizzas-sorted")
    save_twice(frame[features + [names]], folder, "pizzas-names-last")
    save_as_r(frame, folder, "pizzas")
    frame.to_excel(folder / "pizzas-index.xlsx")

    truths = frame.set_index(names) == "yes"
    bits = truths.astype(int)
    save_twice(truths, folder, "pizzas-truths")
    truths.to_excel(folder / "pizzas-truths.xlsx", startrow=2, startcol=1)
    (2 * bits - 1).to_csv(folder / "pizzas-signs.tsv", sep="\t")
    bits.astype(float).to_csv(folder / "pizzas-floats.csv", sep=";",
                              decimal=",", float_format="%.3e")
    initials = truths.replace({True: "T", False: "F"})
    initials.to_csv(folder / "pizzas-initials.csv")

    lists = truths.apply(lambda row: list(row.index[row]), axis=1)
    for kind in list, set, tuple, frozenset:
        column = lists.apply(kind).rename("toppings").reset_index()
        save_twice(column, folder, f"pizzas-{kind.__name__}")
    padded = pd.DataFrame(lists.tolist(), index=lists.index)
    save_twice(padded, folder, "pizzas-padded")
    pairs = lists.explode().rename("topping").reset_index()
    counts = pd.crosstab(pairs[names], pairs["topping"], margins=True)
    counts.to_csv(folder / "pizzas-margins.csv")


def write_ladder(folder: Path) -> None:
    graph = nx.Graph(["ab", "cd", "ef", "ac", "ce", "bd", "df"])
    save_twice(nx.to_pandas_edgelist(graph), folder, "ladder-ends")
    save_twice(pd.DataFrame(list(graph.edges)), folder, "ladder-pairs")
    save_twice(nx.to_pandas_adjacency(graph), folder, "ladder-matrix")
    nx.set_edge_attributes(graph, 1.5, "weight")
    nx.set_edge_attributes(graph, "rung", "kind")
    save_as_r(nx.to_pandas_edgelist(graph), folder, "ladder")
    for mark in " ,;|:\t":
        path = folder / f"ladder-{ord(mark)}.txt"
        nx.write_edgelist(graph, path, delimiter=mark)


if __name__ == "__main__":
    write_table(pd.read_csv(sys.argv[1]), Path(sys.argv[2]))
    write_ladder(Path(sys.argv[2]))
