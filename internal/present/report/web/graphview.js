// A graph that can be panned and zoomed, and whose vertices can be picked by pointer or keyboard.

import { button, make } from "./dom.js";
import { elementOf } from "./model.js";
import { paintGraph, paintOverlay } from "./paint.js";

/** @import { GraphData, Scene } from "./model.js" */

/** @type {Record<string, number[] | undefined>} */
export const arrowKeys = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class GraphView {
  /**
   * @param {HTMLElement} host
   * @param {GraphData} graph
   * @param {string[]} names
   * @param {(vertex: number) => void} pick
   */
  constructor(host, graph, names, pick) {
    this.graph = graph;
    this.names = names;
    this.pick = pick;
    /** @type {Scene} */
    this.scene = { choices: [], marks: [] };
    this.cursor = -1;
    this.pending = false;
    this.laidOut = false;
    /** @type {ImageData | undefined} The graph as last drawn, reused while only the cursor moves. */
    this.backdrop = undefined;
    this.x = new Float32Array(names.length);
    this.y = new Float32Array(names.length);
    this.camera = { x: 0, y: 0, scale: 1 };
    /** The vertices that are kept in view when the canvas changes size. */
    this.framed = names.map((_, v) => v);
    this.canvas = make("canvas", {
      tabindex: "0",
      role: "application",
      "aria-label": "The graph. Arrow keys move between vertices, Enter picks one, plus and minus zoom.",
    });
    this.spoken = make("span", { class: "unseen", "aria-live": "polite" });
    const tools = make(
      "div",
      { class: "tools" },
      button("+", { "aria-label": "Zoom in" }, () => this.zoom(1.5)),
      button("−", { "aria-label": "Zoom out" }, () => this.zoom(1 / 1.5)),
      button("Fit ball", {}, () => this.fitScene()),
      button("Fit all", {}, () => this.fit(names.map((_, v) => v))),
    );
    host.append(tools, make("div", { class: "canvas" }, this.canvas, this.spoken));
    this.listenToPointer();
    this.canvas.addEventListener("keydown", (event) => this.press(event));
    this.canvas.addEventListener("blur", () => this.point(-1));
    new ResizeObserver(() => {
      this.laidOut = true;
      this.fit(this.framed);
    }).observe(this.canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    this.redraw();
  }

  /** Brings the scene into view if its centre is not. */
  reveal() {
    const center = this.scene.choices[0]?.center;
    if (center !== undefined && !this.inView(center)) this.fitScene();
  }

  fitScene() {
    const { choices, marks } = this.scene;
    const held = this.names.map((_, v) => v).filter((v) => choices.some(({ holds }) => holds[v]));
    const vertices = [...held, ...marks.map((mark) => elementOf(mark.example))];
    if (vertices.length > 0) this.fit(vertices);
  }

  /** @param {number[]} vertices */
  fit(vertices) {
    this.framed = vertices;
    const [[x, width], [y, height]] = [this.graph.x, this.graph.y].map((axis) => {
      const least = vertices.reduce((a, v) => Math.min(a, axis[v]), Infinity);
      const most = vertices.reduce((a, v) => Math.max(a, axis[v]), -Infinity);
      return [(least + most) / 2, Math.max(most - least, 250)];
    });
    const scale = Math.min((this.canvas.clientWidth - 70) / width, (this.canvas.clientHeight - 90) / height);
    this.camera = { x, y, scale: Math.max(scale, 1e-6) };
    this.redraw();
  }

  /**
   * Zooms about a point, given from the middle of the canvas.
   * @param {number} factor
   */
  zoom(factor, x = 0, y = 0) {
    const scale = Math.min(20, Math.max(1e-5, this.camera.scale * factor));
    const shift = 1 / this.camera.scale - 1 / scale;
    this.camera = { x: this.camera.x + x * shift, y: this.camera.y + y * shift, scale };
    this.redraw();
  }

  /** @param {number} v */
  inView(v) {
    const { x, y, scale } = this.camera;
    return (
      Math.abs(this.graph.x[v] - x) * scale < this.canvas.clientWidth / 2 - 15 &&
      Math.abs(this.graph.y[v] - y) * scale < this.canvas.clientHeight / 2 - 15
    );
  }

  /**
   * Returns the vertex with the least cost, given its offset from a point of the canvas, or -1.
   * @param {number} x
   * @param {number} y
   * @param {(dx: number, dy: number) => number} cost
   */
  nearest(x, y, cost, bound = Infinity) {
    let best = -1;
    for (let v = 0; v < this.names.length; v++) {
      const price = cost(this.x[v] - x, this.y[v] - y);
      if (price < bound) [best, bound] = [v, price];
    }
    return best;
  }

  /** @param {number} v */
  point(v) {
    if (v === this.cursor) return;
    this.cursor = v;
    this.canvas.classList.toggle("pointing", v >= 0);
    this.schedule();
  }

  listenToPointer() {
    const { canvas } = this;
    const under = (/** @type {MouseEvent} */ event) => this.nearest(event.offsetX, event.offsetY, Math.hypot, 22);
    /** @type {{x: number, y: number, moved: boolean} | undefined} */
    let drag;
    canvas.addEventListener("pointerdown", (event) => {
      drag = { x: event.clientX, y: event.clientY, moved: false };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!drag) return this.point(under(event));
      const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
      if (!drag.moved && Math.hypot(dx, dy) < 5) return;
      drag = { x: event.clientX, y: event.clientY, moved: true };
      this.camera.x -= dx / this.camera.scale;
      this.camera.y -= dy / this.camera.scale;
      this.redraw();
    });
    canvas.addEventListener("pointerup", (event) => {
      if (drag && !drag.moved && under(event) >= 0) this.pick(under(event));
      drag = undefined;
    });
    canvas.addEventListener("pointercancel", () => (drag = undefined));
    canvas.addEventListener("pointerleave", () => this.point(-1));
    // The wheel scrolls the page until the graph has the focus.
    const wheel = (/** @type {WheelEvent} */ event) => {
      if (!event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      const factor = event.deltaY < 0 ? 1.2 : 1 / 1.2;
      this.zoom(factor, event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2);
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const from = this.cursor >= 0 ? this.cursor : (this.scene.choices[0]?.center ?? 0);
    const arrow = arrowKeys[event.key];
    if (arrow) this.step(from, arrow);
    else if (event.key === "Enter" || event.key === " ") this.pick(from);
    else if (event.key === "+" || event.key === "=") this.zoom(1.5);
    else if (event.key === "-") this.zoom(1 / 1.5);
    else return;
    event.preventDefault();
  }

  /**
   * Moves the cursor to the next vertex in a direction.
   * @param {number} from
   * @param {number[]} direction
   */
  step(from, [ax, ay]) {
    const next = this.nearest(this.x[from], this.y[from], (dx, dy) => {
      const ahead = dx * ax + dy * ay;
      return ahead > 0 ? ahead + 2 * Math.abs(dx * ay - dy * ax) : Infinity;
    });
    const v = next >= 0 ? next : from;
    if (!this.inView(v)) {
      this.camera = { x: this.graph.x[v], y: this.graph.y[v], scale: this.camera.scale };
      this.redraw();
    }
    this.spoken.textContent = this.names[v] + (this.scene.choices[0]?.holds[v] ? ", in the ball" : "");
    this.point(v);
  }

  redraw() {
    this.backdrop = undefined;
    this.schedule();
  }

  schedule() {
    if (this.pending || !this.laidOut) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      this.draw();
    });
  }

  draw() {
    const { canvas, graph, x, y, camera } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    // The backdrop is read back, and thousands of small paths draw more steadily in software.
    const pen = canvas.getContext("2d", { willReadFrequently: true });
    if (!pen || canvas.width * canvas.height === 0) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (let v = 0; v < x.length; v++) {
      x[v] = (graph.x[v] - camera.x) * camera.scale + width / 2;
      y[v] = (graph.y[v] - camera.y) * camera.scale + height / 2;
    }
    const style = getComputedStyle(canvas);
    const colour = (/** @type {string} */ name) => style.getPropertyValue(name);
    const size = Math.min(9, Math.max(1.8, (camera.scale * 150) / Math.log2(4 + x.length) ** 1.35 + 0.8));
    const frame = { pen, graph, x, y, size, width, height, colour };
    if (this.backdrop?.width === canvas.width) {
      pen.putImageData(this.backdrop, 0, 0);
    } else {
      paintGraph(frame, this.scene);
      this.backdrop = pen.getImageData(0, 0, canvas.width, canvas.height);
    }
    paintOverlay(frame, this.scene, this.names, this.cursor);
    canvas.dataset.drawn = "true";
  }
}
