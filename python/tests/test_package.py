import itertools
import json
import os
import subprocess
import sys
import threading
import warnings
from xml.etree import ElementTree

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nonclash

pytestmark = pytest.mark.filterwarnings("error::nonclash.InputWarning")


def has_no_clash(result):
    def fits(entry, other):
        return set(entry.positive) <= other.members and not set(entry.negative) & other.members
    entries = result.teaching
    return (all(fits(entry, entry) for entry in entries)
            and not any(fits(a, b) and fits(b, a) for a, b in itertools.combinations(entries, 2)))


def test_every_kind_of_graph_gives_the_same_value(tmp_path):
    g = nx.cycle_graph(5)
    nx.write_gml(g, tmp_path / "c.gml")
    for source in [g, nx.MultiGraph(g), igraph.Graph.Ring(5), list(g.edges), g.edges, g.edges(data=True),
                   np.array(g.edges), nx.to_numpy_array(g), nx.to_dict_of_dicts(g), nx.to_pandas_edgelist(g),
                   nonclash.gen("cycle", 5), tmp_path / "c.gml", str(tmp_path / "c.gml")]:
        result = nonclash.solve(source)
        assert (result.status, result.dimension, len(result.teaching)) == ("optimal", 3, 11), source
        assert has_no_clash(result) and nonclash.verify(source, result).valid
    for source, format in [(nx.to_dict_of_lists(g), "adjlist"), (nx.to_pandas_adjacency(g), "adjacency")]:
        with pytest.raises(nonclash.Error, match="more than one way"):
            nonclash.solve(source)
        assert nonclash.solve(source, format=format).dimension == 3


def test_answers_are_the_callers_own_objects():
    class Opaque:
        def __repr__(self):
            return "opaque"

    vertices = [1, "1", "'1'", (0, 1), "", " a b", "#x", "%41", "a\nb", "\udc80", frozenset({2}), Opaque(), Opaque()]
    g = nx.path_graph(vertices)
    g.add_node("alone")
    result = nonclash.solve(g, signed=True)
    assert has_no_clash(result)
    for entry in result.teaching:
        assert entry.members == set(nx.ego_graph(g, entry.center, entry.radius))
    for entry in result.teaching[::9]:
        assert result.learn(entry.positive, entry.negative) == entry
    assert nonclash.learn(result, [1, "alone"]) is None
    listed = nonclash.solve(g, balls=[("1", 1), (1, 0)])
    assert {(entry.center, entry.radius) for entry in listed.teaching} == {("1", 1), (1, 0)}
    assert "<svg" in result.figure(pos=nx.circular_layout(g))
    assert set(nonclash.dims(g, measures="vcd")["vcd"].shattered) <= set(g)
    assert {entry.radius for entry in nonclash.solve(g, radius=range(1, 3)).teaching} == {1, 2}
    with pytest.raises(nonclash.Error, match="no vertex 3"):
        result.learn([3])


def test_sets_matrices_and_named_igraph_vertices():
    assert [entry.concept for entry in nonclash.solve([{1}, {2}, {1, 2}]).teaching] == [0, 1, 2]
    result = nonclash.solve({("a", 1): {1}, 7: {"1"}, "both": {1, "1"}, "again": {1}, None: set()})
    assert [(entry.concept, entry.also) for entry in result.teaching][:2] == [(("a", 1), ["again"]), (7, [])]
    assert result.dimension == 2 and set(result.teaching[2].positive) == {1, "1"} and has_no_clash(result)
    for matrix in (np.array([[1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 0]]), [[1, 0], [0, 1], [1, 1]]):
        assert nonclash.solve(matrix).teaching[2].positive == [0, 1]
    assert nonclash.solve([{1, 2}, {2, 3}]).teaching[0].concept == 0  # sets of two are no edges
    assert nonclash.solve({frozenset({1}), frozenset()}).teaching[1].concept == frozenset({1})
    assert nonclash.solve({"x": {1}, "y": {1, 2}}, transpose=True).teaching[0].members == {"x", "y"}
    assert nonclash.solve(igraph.Graph.Formula("ann-bob")).teaching[0].center == "ann"
    with pytest.warns(nonclash.InputWarning, match="directions"):
        nonclash.solve(nx.DiGraph([(1, 2)]))


@pytest.fixture
def birds():
    return pd.DataFrame({
        "swims": [True, False, True, False], 2: [2, 4, 4, 2], "home": ["sea", "wood", "river", None],
        "kg": [1.5, 6.0, 9.0, 0.5], "sings": [False, None, False, True],
    }, index=[("gull", 1), "fox", "otter", 7])


def test_data_frames(birds):
    warnings.simplefilter("ignore", nonclash.InputWarning)  # of the unknown cells
    result = nonclash.solve(birds, bin={"kg": [5]})
    assert [entry.concept for entry in result.teaching] == list(birds.index) and has_no_clash(result)
    assert result.teaching[0].members == {"swims", (2, 2), ("home", "sea"), ("kg", "under 5"), ("sings", False)}
    assert result.learn(result.teaching[1].members).concept == "fox" and nonclash.verify(birds, result).valid
    assert set(nonclash.identify(birds, shared=True, drop=["home", "kg"]).shared) == {"swims", 2}
    narrow = nonclash.identify(birds, columns=["sings", "swims"], signed=True)
    assert narrow.inseparable == [(("gull", 1), "otter"), ("fox", 7)]
    plain = birds.reset_index(drop=True)[["swims", 2]]
    assert [entry.concept for entry in nonclash.dims(plain)["td"].teaching if entry.members == {(2, 4)}] == [1]
    assert nonclash.solve(plain.assign(name=list("abcd"))).teaching[3].concept == "d"
    pairs = pd.DataFrame({"dish": [10, 10, 20], "item": ["egg", 5, "egg"]})
    assert [entry.concept for entry in nonclash.solve(pairs.groupby("dish")["item"].agg(set)).teaching] == [10, 20]
    assert {entry.concept: entry.members for entry in nonclash.solve(pairs, pairs=["dish", "item"]).teaching} == {
        10: {"egg", 5}, 20: {"egg"}}


def test_identify_and_dims_agree():
    g = nx.petersen_graph()
    found, measures = nonclash.identify(g, signed=True), nonclash.dims(g)
    assert found.upper == measures["td"].dimension and nonclash.verify(found).valid
    assert set(measures) == {"nctd+", "nctd", "td", "rtd", "vcd"}
    assert measures["td"].certificate["kind"] == "identifying"
    assert len(nonclash.identify(g, radius=1, shared=True).shared) == 4
    assert nonclash.identify(nx.path_graph(2)).inseparable[0] == ((0, 0), (0, 1))


def test_errors_and_warnings_carry_the_programs_words(tmp_path):
    g = nx.path_graph(4)
    for call, message in [
        (lambda: nonclash.solve(g, radius=-1), "cannot be negative"),
        (lambda: nonclash.solve(g, sead=1), 'did you mean "--seed"'),
        (lambda: nonclash.solve(tmp_path / "absent.edges"), "absent.edges"),
        (lambda: nonclash.solve(7), "no graph"),
        (lambda: nonclash.solve([[0, 1, 0.5], [1, 2, 1.5]]), "more than one way"),
        (lambda: nonclash.solve(["ab", "c"]), "no collection"),
        (lambda: nonclash.identify([{1}, {1}]), "no two rows can be told apart"),
        (lambda: nonclash.census([]), "no graph in the stream"),
        (lambda: nonclash.census(["Bw", "what"]), "line 2"),
    ]:
        with pytest.raises(nonclash.Error, match=message):
            call()
    forged = {**json.loads(nonclash.solve(g).to_json()), "upper": 1, "lower": 1}
    with pytest.raises(nonclash.Rejected, match="oversized"):
        nonclash.verify(g, forged)
    with pytest.raises(nonclash.Rejected, match="not the balls expected"):
        nonclash.verify(nonclash.solve(g, radius=1), radius="all")
    with pytest.warns(nonclash.InputWarning, match="Apple") as caught:
        nonclash.solve([("Apple", "apple")])
    assert len(caught) == 1 and caught[0].filename == __file__


def test_verify_rejects_another_class_than_the_keywords_give(tmp_path, birds):
    warnings.simplefilter("ignore", nonclash.InputWarning)
    birds.pop("kg")
    birds.set_axis(list("abcd")).to_csv(tmp_path / "birds.csv")
    for source, command in itertools.product([birds, tmp_path / "birds.csv"], [nonclash.solve, nonclash.identify]):
        result = command(source, drop=["home"], signed=True)
        assert nonclash.verify(source, result).valid and nonclash.verify(source, result, drop=["home"], threads=1).valid
        with pytest.raises(nonclash.Rejected, match="another input"):
            nonclash.verify(source, result, drop=["swims"])
    g = nx.path_graph(4)
    listed = nonclash.solve(g, balls=[(0, 1), (3, 1)])
    assert nonclash.verify(g, listed, balls=[(3, 1), (0, 1)]).valid
    with pytest.raises(nonclash.Rejected, match="not the balls expected"):
        nonclash.verify(g, listed, balls=[(0, 1), (2, 1)])
    with pytest.raises(nonclash.Error, match='did you mean "--radius"'):
        nonclash.verify(g, listed, radious=1)


@pytest.mark.parametrize("hold", [
    list, iter, frozenset, pd.Series, lambda rows: pd.Series(rows, index=list("abc")),
    lambda rows: dict(zip("abc", rows))])
def test_rows_mean_the_same_class_in_every_container(hold):
    sets = [frozenset({0}), frozenset({1}), frozenset({0, 1})]
    for rows in (sets, [(1, 0, 0, 0), (0, 1, 0, 0), (1, 1, 0, 0)]):
        assert {entry.members for entry in nonclash.solve(hold(rows)).teaching} == set(sets)
        assert nonclash.census([hold(rows)], incidence=4, where="concepts = 3 and edges = 4").matched == 1


def test_figures_keep_the_callers_positions(tmp_path):
    def from_the_top(result, **options):
        figure = ElementTree.fromstring(result.figure(concept=result.teaching[0], **options))
        places = {text.text: text.get("transform") for text in figure.iterfind("{*}text")}
        return sorted(names, key=lambda name: float(places[name].split()[1].rstrip(")")))

    vertices, names = [1, "1", "007", 'a "b"'], ["1", "'1'", "007", 'a "b"']
    g = nx.cycle_graph(vertices)
    nx.set_node_attributes(g, dict(zip(vertices, [(0, 0), (2, 3), (4, 1), (6, 2)])), "pos")
    result = nonclash.solve(g, radius=1)
    assert from_the_top(result) == [names[i] for i in (1, 3, 2, 0)]
    assert from_the_top(result, pos={v: np.array([i % 2, -4 * i]) for i, v in enumerate(vertices)}) == names
    assert result.page() != result.page(pos=nx.circular_layout(g))
    with pytest.raises(nonclash.Error, match="none for 007"):
        result.figure(pos={1: (0, 0), "1": (1, 1)})
    names = list("012")
    ring = igraph.Graph.Ring(3)
    ring.vs["x"], ring.vs["y"] = [0, 4, 1], [0, 1, 2]
    assert from_the_top(nonclash.solve(ring)) == names[::-1]
    (tmp_path / "g.edges").write_text("0 1\n1 2\n")
    assert from_the_top(nonclash.solve(tmp_path / "g.edges"), pos={0: (0, 1), 1: (1, 0), 2: (2, 2)}) == list("201")


def test_figures_pages_and_files(tmp_path, birds):
    result = nonclash.solve(nx.path_graph(["<b>", "a", "c"]))
    assert "<svg" in result._repr_html_() and "<b>" not in result._repr_html_()
    assert "B(a, 1)" in "".join(ElementTree.fromstring(result.figure(concept=("a", 1))).itertext())
    assert "holds every element" in result.explain() and "rules out" in result.explain(("a", 1), ("c", 1))
    result.figure(tmp_path / "ball.tex")
    result.save(tmp_path / "r.json", tmp_path / "g.edges")
    assert nonclash.verify(tmp_path / "g.edges", tmp_path / "r.json").upper == 2
    assert "tikzpicture" in (tmp_path / "ball.tex").read_text()
    table = nonclash.identify(birds[["swims", 2]], signed=True)
    assert "<iframe" in table._repr_html_() and "<iframe" in nonclash.solve([{1}, {2}])._repr_html_()
    table.cards(tmp_path / "cards.csv")
    assert "otter" in (tmp_path / "cards.csv").read_text()


def test_an_interrupt_keeps_the_bounds_and_a_start_goes_on():
    hard = nonclash.gen("paley", 101)  # at radius 1 it has a map at once and stays open, however late the signal is
    lines = []

    def interrupt_once_there_is_a_map(line):
        if "upper 2" in line and not lines:
            lines.append(line)
            subprocess.run(["kill", "-INT", str(os.getpid())])

    with pytest.warns(nonclash.StoppedWarning):
        result = nonclash.solve(hard, radius=1, progress=interrupt_once_there_is_a_map, time_limit=60)
    assert result.status == "bounded" and result.dimension is None and nonclash.verify(result).valid
    later = nonclash.solve(hard, radius=1, start=result, k=result.upper)
    assert later.status == "yes" and later.lower >= result.lower


def test_a_notebook_is_shown_progress(monkeypatch):
    from IPython.core.interactiveshell import InteractiveShell
    from IPython.utils.capture import capture_output
    monkeypatch.setattr(InteractiveShell.instance(), "kernel", object(), raising=False)

    def slowly():
        yield from ["Bw"] * 5000
        while not captured.outputs:
            threading.Event().wait(0.05)

    with capture_output() as captured:
        nonclash.census(slowly())
    assert "text/plain" in captured.outputs[0].data


def test_census_streams_any_iterable(tmp_path):
    connected = [g for g in nx.graph_atlas_g()[1:] if nx.is_connected(g)]
    lines = [nx.to_graph6_bytes(g, header=False) for g in connected]
    (tmp_path / "all.g6").write_bytes(b"".join(lines))
    want = {0: 1, 2: 481, 3: 378, 4: 124, 5: 4, 6: 8}
    for graphs in (iter(connected), lines, (line.decode() for line in lines), tmp_path / "all.g6"):
        counted = nonclash.census(graphs)
        assert (counted.graphs, counted.undecided, counted.histogram) == (996, 0, {"nctd+": want})
    found = nonclash.census(iter(connected * 3), where="nctd+ = 6", measures=["vcd"])
    assert len(found.matches) == 24 and all(any(match is g for g in connected) for match in found.matches)
    assert nonclash.census(geng="-c 1-7").histogram["nctd+"] == want
    assert nonclash.census([nx.path_graph(70)], radius=1).smallest["nctd+"][2] == nx.to_graph6_bytes(
        nx.path_graph(70), header=False).decode().strip()
    classes = [[{1}, {2}], [{"a"}, {"b"}, {"a", "b"}]]
    assert nonclash.census(classes, incidence=2, where="nctd+ = 2").matches == classes[1:]
    for triangle in ([(0, 1), (1, 2), (0, 2)], 1 - np.eye(3), pd.DataFrame(1 - np.eye(3)),
                     [[1, 1, 0], [0, 1, 1], [1, 0, 1]]):
        assert nonclash.census([triangle], incidence=3, where="concepts = 3 and edges = 6").matched == 1
    assert nonclash.census(genbg="-z 3 1-8", where="nctd > vcd").graphs == 79


def test_a_failing_iterator_gives_no_census():
    def graphs():
        yield from ["Bw"] * 5000
        raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        nonclash.census(graphs())


def test_needs_no_library_and_runs_the_program():
    script = "import sys, nonclash; nonclash.solve([(1, 2)]); print(sorted({'numpy', 'networkx'} & set(sys.modules)))"
    environment = {**os.environ, "PYTHONPATH": os.path.dirname(nonclash.__path__[0])}

    def python(*arguments):
        return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, env=environment).stdout

    assert python("-c", script) == "[]\n"
    assert python("-m", "nonclash", "--version").startswith("nonclash version")
