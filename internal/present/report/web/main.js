// Starts the page: one view, shared by three tabs, and the drawing of the obstacle.

import { byId } from "./dom.js";
import { arrowKeys, GraphView } from "./graphview.js";
import { GridView } from "./gridview.js";
import { ball, Model } from "./model.js";
import { CompareMode, ExploreMode, LearnMode } from "./modes.js";

/** @import { GraphData, PageData } from "./model.js" */
/** @import { Stage } from "./modes.js" */

/** @param {Model} model */
function startExplorer(model) {
  const { graph, table, elements } = model.data;
  const ids = ["explore", "compare", "learn"];
  let current = 0;
  const pick = (/** @type {number} */ concept, /** @type {number} */ v) => modes[current].pick(concept, v);
  const view = graph
    ? new GraphView(byId("view"), graph, elements, (v) => pick(-1, v))
    : table && new GridView(byId("view"), model, table, pick);

  /** @param {number} tab */
  function open(tab, focus = true) {
    current = tab;
    ids.forEach((id, i) => {
      byId(id).hidden = i !== tab;
      byId(`tab-${id}`).ariaSelected = String(i === tab);
      byId(`tab-${id}`).tabIndex = i === tab ? 0 : -1;
    });
    byId("explorer").dataset.mode = ids[tab];
    if (focus) byId(`tab-${ids[tab]}`).focus({ preventScroll: true });
    modes[tab].render(focus || !graph);
  }

  /** @type {Stage} */
  const stage = {
    model,
    show(scene, reveal) {
      view?.show(scene);
      if (reveal) view?.reveal();
    },
    explore(concept) {
      modes[0].picker.set(model.choose(concept));
      open(0);
    },
    compare(...choices) {
      modes[1].pickers.forEach((picker, i) => picker.set(choices[i]));
      open(1);
    },
    learn(sample) {
      modes[2].sample = [...sample];
      open(2);
    },
  };
  /** @type {[ExploreMode, CompareMode, LearnMode]} */
  const modes = [new ExploreMode(stage), new CompareMode(stage), new LearnMode(stage)];
  ids.forEach((id, i) => {
    byId(`tab-${id}`).addEventListener("click", () => open(i));
    byId(`tab-${id}`).addEventListener("keydown", (event) => {
      const step = arrowKeys[event.key]?.[0];
      if (step) open((i + step + ids.length) % ids.length);
    });
  });
  open(0, false);
}

/**
 * Draws the certificate's balls on the graph. Each marked vertex bears the letters of its rows
 * in the table beside it.
 * @param {GraphData} graph
 * @param {PageData} data
 */
function drawObstacle(graph, { elements, obstacle }) {
  const marks = Object.entries(obstacle.tags).map(([v, tag]) => ({ example: Number(v), tag }));
  const choices = (obstacle.outer ? [obstacle.outer] : []).map(([center, radius]) => {
    return { concept: -1, name: "", center, radius, holds: ball(graph, center, radius), unknown: [] };
  });
  const view = new GraphView(byId("obstacle-view"), graph, elements, () => {});
  view.show({ choices, marks });
  view.fitScene();
}

/** @type {PageData} */
const pageData = JSON.parse(byId("data").textContent ?? "");
startExplorer(new Model(pageData));
if (pageData.graph && document.getElementById("obstacle-view")) drawObstacle(pageData.graph, pageData);
