// Draws a scene of a graph on a canvas. Every state has its own shape or fill, so that colour
// only repeats what is already there.

import { elementOf } from "./model.js";

/** @import { GraphData, Scene } from "./model.js" */

/**
 * @typedef {object} Frame
 * @property {CanvasRenderingContext2D} pen
 * @property {GraphData} graph
 * @property {Float32Array} x Where each vertex is on the canvas.
 * @property {Float32Array} y
 * @property {number} size The radius of a vertex.
 * @property {number} width
 * @property {number} height
 * @property {(name: string) => string} colour
 */

/**
 * @param {Frame} frame
 * @param {number} v
 */
const onCanvas = ({ x, y, width, height }, v) => x[v] > -30 && y[v] > -30 && x[v] < width + 30 && y[v] < height + 30;

/**
 * @param {Frame} frame
 * @param {Uint8Array} state Bit 0 for the first choice, bit 1 for the second.
 */
function paintEdges({ pen, graph, x, y, size, colour }, state) {
  const edges = graph.neighbors.reduce((sum, neighbors) => sum + neighbors.length / 2, 0);
  // Lines of at most one pixel are drawn many times faster, and faint ones show where edges crowd.
  const thin = edges > 2000 ? Math.min(0.6, 100 / Math.sqrt(edges)) / devicePixelRatio : Math.min(1.2, 0.35 + size / 7);
  for (const inside of [false, true]) {
    pen.strokeStyle = colour(inside ? "--inside-edge" : "--edge");
    pen.lineWidth = inside ? 1.5 * thin : thin;
    // One path of very many crossing lines is slow to rasterise.
    graph.neighbors.forEach((neighbors, u) => {
      pen.beginPath();
      for (const v of neighbors) {
        if (u < v && (state[u] & state[v]) > 0 === inside) {
          pen.moveTo(x[u], y[u]);
          pen.lineTo(x[v], y[v]);
        }
      }
      pen.stroke();
    });
  }
}

/**
 * @param {Frame} frame
 * @param {number} v
 * @param {number} radius
 * @param {string} fill
 * @param {string} outline
 */
function paintDisc({ pen, x, y }, v, radius, fill, outline, from = 0, to = 2 * Math.PI) {
  pen.beginPath();
  pen.arc(x[v], y[v], radius, from, to);
  pen.fillStyle = fill;
  pen.strokeStyle = outline;
  if (fill) pen.fill();
  if (outline) pen.stroke();
}

/**
 * A vertex is hollow outside and filled inside. Of two choices, each fills one half.
 * @param {Frame} frame
 * @param {Uint8Array} state
 * @param {boolean} halves
 */
function paintVertices(frame, state, halves) {
  const { pen, size, colour } = frame;
  const [paper, faint, first, second, both] = ["--card", "--outside", "--first", "--second", "--ink"].map(colour);
  pen.lineWidth = Math.min(1.3, size / 3);
  if (size < 2.5) {
    // A speck has no visible shape, so size tells inside from outside, and a square is quick.
    state.forEach((held, v) => {
      const side = held ? 1.7 * size : 0.8 * size;
      pen.fillStyle = [faint, first, second, both][held];
      pen.fillRect(frame.x[v] - side / 2, frame.y[v] - side / 2, side, side);
    });
    return;
  }
  state.forEach((held, v) => {
    if (!held && onCanvas(frame, v)) paintDisc(frame, v, size * 0.75, paper, faint);
  });
  state.forEach((held, v) => {
    if (!held || !onCanvas(frame, v)) return;
    if (!halves) return paintDisc(frame, v, size, first, paper);
    paintDisc(frame, v, size, paper, held & 1 ? first : second);
    if (held & 1) paintDisc(frame, v, size, first, "", Math.PI / 2, 1.5 * Math.PI);
    if (held & 2) paintDisc(frame, v, size, second, "", -Math.PI / 2, Math.PI / 2);
  });
}

/**
 * A positive example is a diamond and a negative one a square, each with its tag inside.
 * @param {Frame} frame
 * @param {Scene["marks"][number]} mark
 * @param {number} reach
 */
function paintMark({ pen, x, y, colour }, { example, tag }, reach) {
  const v = elementOf(example);
  pen.beginPath();
  for (let corner = 0; corner < 4; corner++) {
    const angle = ((corner + (example < 0 ? 0.5 : 0)) * Math.PI) / 2;
    pen.lineTo(x[v] + reach * Math.cos(angle), y[v] + reach * Math.sin(angle));
  }
  pen.closePath();
  pen.fillStyle = colour(example < 0 ? "--negative" : "--example");
  pen.strokeStyle = colour("--mark-ink");
  pen.lineWidth = 1.5;
  pen.fill();
  pen.stroke();
  pen.fillStyle = colour("--mark-ink");
  pen.font = `700 ${Math.round(reach * 0.95)}px ${colour("--font")}`;
  pen.fillText(tag, x[v], y[v] + 0.5, reach * 1.4);
}

/**
 * Names the given vertices in order, skipping those whose name would cover something.
 * @param {Frame} frame
 * @param {string[]} names
 * @param {number[]} important
 * @param {number} reach The radius of what is drawn at an important vertex.
 */
function paintNames(frame, names, important, reach) {
  const { pen, x, y, size, width, height, colour } = frame;
  const shown = names.map((_, v) => v).filter((v) => onCanvas(frame, v));
  const others = shown.length > 150 ? [] : shown.filter((v) => !important.includes(v));
  const around = (/** @type {number} */ v, /** @type {number} */ r) => [x[v] - r, y[v] - r, x[v] + r, y[v] + r];
  const taken = [...important.map((v) => around(v, reach - 2)), ...others.map((v) => around(v, size - 1))];
  pen.lineJoin = "round";
  pen.lineWidth = 3.5;
  pen.strokeStyle = colour("--card");
  [...important, ...others].forEach((v, rank) => {
    const bold = rank < important.length;
    const name = names[v].length > 28 ? `${names[v].slice(0, 27)}…` : names[v];
    pen.font = `${bold ? "700 13px" : "11px"} ${colour("--font")}`;
    const half = pen.measureText(name).width / 2 + 1;
    const gap = bold ? reach + 1 : size + 1;
    const boxes = [[0, -gap - 7], [0, gap + 8], [gap + half + 2, 0], [-gap - half - 2, 0]]
      .map(([dx, dy]) => [x[v] + dx - half, y[v] + dy - 6, x[v] + dx + half, y[v] + dy + 6])
      .filter(([left, top, right, bottom]) => left > 0 && top > 0 && right < width && bottom < height);
    const free = boxes.find((a) => !taken.some((b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]));
    const box = free ?? (rank === 0 && bold ? boxes[0] : undefined);
    if (!box) return;
    taken.push(box);
    pen.fillStyle = colour(bold ? "--ink" : "--muted");
    pen.strokeText(name, box[0] + half, box[1] + 6);
    pen.fillText(name, box[0] + half, box[1] + 6);
  });
}

/**
 * Draws the edges and vertices, which is most of the work.
 * @param {Frame} frame
 * @param {Scene} scene
 */
export function paintGraph(frame, { choices }) {
  const state = new Uint8Array(frame.x.length);
  choices.forEach(({ holds }, i) => holds.forEach((held, v) => (state[v] |= held << i)));
  paintEdges(frame, state);
  paintVertices(frame, state, choices.length > 1);
}

/**
 * Draws the centres, examples, cursor and names over the graph.
 * @param {Frame} frame
 * @param {Scene} scene
 * @param {string[]} names
 * @param {number} cursor The vertex under the pointer or the keyboard's cursor, or -1.
 */
export function paintOverlay(frame, { choices, marks }, names, cursor) {
  const { pen, size, colour } = frame;
  const reach = Math.max(marks.length > 40 ? 7 : 11, size + 5);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.lineWidth = 2.2;
  for (const { center } of choices) paintDisc(frame, center, reach, "", colour("--ink"));
  for (const mark of marks) paintMark(frame, mark, reach);
  if (cursor >= 0) {
    pen.setLineDash([4, 3]);
    paintDisc(frame, cursor, reach + 3, "", colour("--ink"));
    pen.setLineDash([]);
  }
  const marked = marks.slice(0, 60).map((mark) => elementOf(mark.example));
  const important = [cursor, ...marked, ...choices.map((c) => c.center)];
  paintNames(frame, names, [...new Set(important)].filter((v) => v >= 0), reach + 1);
}
