// A searchable grid of concepts and elements. Only the cells in view exist, so its size costs
// nothing. The first row and column are headers, and stay in view.

import { byId, capitalised, count, make } from "./dom.js";
import { arrowKeys } from "./graphview.js";
import { contains, elementOf } from "./model.js";

/** @import { Model, Scene, TableData } from "./model.js" */

/** The side of a cell in pixels, as in page.css. */
const cellSide = 28;

/** The height of the band that names the table's columns above their values, as in page.css. */
const bandHeight = 30;

/** @type {(n: number, low: number, high: number) => number} */
const clamp = (n, low, high) => Math.max(low, Math.min(n, high));

export class GridView {
  /**
   * @param {HTMLElement} host
   * @param {Model} model
   * @param {TableData} table
   * @param {(concept: number, element: number) => void} pick Either is -1 for a header.
   */
  constructor(host, model, table, pick) {
    this.model = model;
    this.table = table;
    this.pick = pick;
    /** @type {Scene} */
    this.scene = { choices: [], marks: [] };
    /** @type {number[]} */
    this.rows = [];
    /** @type {number[]} */
    this.columns = [];
    this.cursor = { row: 0, column: -1 };
    /** The elements from left to right, before any search. */
    this.order = model.data.elements.map((_, v) => v);
    /** What heads each element: its value, if it is one of a column's, and otherwise its name. */
    this.headings = [...model.data.elements];
    /** The position in table.columns of each element's column, or -1. */
    this.groups = model.data.elements.map(() => -1);
    table.columns.forEach(({ elements, values }, group) => {
      elements.forEach((v, i) => ([this.headings[v], this.groups[v]] = [values[i], group]));
    });
    const placeholder = "Search rows and columns";
    this.search = make("input", { id: "search", type: "search", placeholder, "aria-label": "Search" });
    this.sheet = make("div", { class: "sheet", role: "rowgroup" });
    this.grid = make(
      "div",
      { id: "grid", role: "grid", tabindex: "0", "aria-label": "Rows and columns. Arrow keys move, Enter picks." },
      this.sheet,
    );
    const found = make("span", { id: "found", role: "status" });
    host.append(make("div", { class: "search" }, this.search, found), this.grid);
    const longest = (/** @type {string[]} */ names) => names.reduce((most, name) => Math.max(most, name.length), 0);
    const band = table.columns.length > 0 ? bandHeight : 0;
    const headingRoom = (/** @type {number} */ v) => 6.6 * this.headings[v].length + (this.groups[v] < 0 ? 0 : band);
    this.headHeight = Math.min(170, 34 + this.order.reduce((most, v) => Math.max(most, headingRoom(v)), 0));
    this.wantedWidth = Math.max(84, 50 + 7.5 * longest(table.names.map(([name]) => name)));
    this.search.addEventListener("input", () => {
      this.grid.scrollTo(0, 0);
      this.filter();
    });
    this.grid.addEventListener("scroll", () => this.draw());
    this.grid.addEventListener("keydown", (event) => this.press(event));
    new ResizeObserver(() => this.draw()).observe(this.grid);
  }

  get headWidth() {
    return Math.min(this.wantedWidth, 240, Math.round(this.grid.clientWidth * 0.38));
  }

  /** @param {Scene} scene */
  show(scene) {
    this.scene = scene;
    this.filter();
  }

  /** Scrolls no further than needed to show the first choice and its examples. */
  reveal() {
    const row = this.rows.indexOf(this.scene.choices[0]?.concept);
    if (row < 0) return;
    const examples = this.scene.marks.map(({ example }) => elementOf(example));
    const span = () => {
      const columns = examples.map((v) => this.columns.indexOf(v)).sort((a, b) => a - b);
      return [columns[0] ?? -1, columns.at(-1) ?? -1];
    };
    const fitsInView = () => (span()[1] - span()[0] + 1) * cellSide <= this.grid.clientWidth - this.headWidth;
    // Examples that are too far apart move to the front: with their columns, or failing that alone.
    const groups = new Set(examples.map((v) => this.groups[v]).filter((group) => group >= 0));
    for (const withColumns of [true, false]) {
      if (fitsInView()) break;
      const isFirst = (/** @type {number} */ v) => examples.includes(v) || (withColumns && groups.has(this.groups[v]));
      this.order = this.headings.map((_, v) => v).sort((u, v) => Number(isFirst(v)) - Number(isFirst(u)));
      this.filter();
    }
    const [first, last] = span();
    this.moveTo(row, last < 0 ? last : last + 3); // with room for the name of its column
    this.moveTo(row, first);
  }

  /** A search keeps the concepts that it names or, if there are none, those that hold an element that it names. */
  filter() {
    const { names, members } = this.table;
    const { elements } = this.model.data;
    const text = this.search.value.trim().toLowerCase();
    const matches = (/** @type {string} */ name) => name.toLowerCase().includes(text);
    const rows = this.scene.consistent ?? this.model.all;
    this.columns = this.order;
    this.rows = rows.filter((c) => names[c].some(matches));
    const found = this.columns.filter((v) => matches(elements[v])).sort((u, v) => u - v);
    if (this.rows.length === 0 && found.length > 0 && text !== "") {
      this.columns = [...found, ...this.columns.filter((v) => !contains(found, v))];
      this.rows = rows.filter((c) => members[c].some((v) => contains(found, v)));
    }
    this.cursor.row = Math.min(this.cursor.row, this.rows.length - 1);
    const whole = count(names.length, this.model.data.noun);
    byId("found").textContent = this.rows.length < names.length ? `${this.rows.length} of ${whole}` : whole;
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { row, column } = this.cursor;
    const page = Math.floor((this.grid.clientHeight - this.headHeight) / cellSide);
    /** @type {typeof arrowKeys} */
    const moves = { ...arrowKeys, PageUp: [0, -page], PageDown: [0, page], Home: [0, -Infinity], End: [0, Infinity] };
    const move = moves[event.key];
    if (move) this.moveTo(row + move[1], column + move[0]);
    else if (event.key === "Enter" || event.key === " ") this.pick(this.rows[row] ?? -1, this.columns[column] ?? -1);
    else return;
    event.preventDefault();
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  moveTo(row, column) {
    const { grid } = this;
    this.cursor = { row: clamp(row, -1, this.rows.length - 1), column: clamp(column, -1, this.columns.length - 1) };
    const [top, left] = [this.cursor.row * cellSide, this.cursor.column * cellSide];
    const [height, width] = [grid.clientHeight - this.headHeight, grid.clientWidth - this.headWidth];
    if (row >= 0) grid.scrollTop = clamp(grid.scrollTop, top + cellSide - height, top);
    if (column >= 0) grid.scrollLeft = clamp(grid.scrollLeft, left + cellSide - width, left);
    this.draw();
  }

  /**
   * Returns the name that a concept's row bears: the one that was searched for or chosen.
   * @param {number} concept
   */
  shownName(concept) {
    const names = this.table.names[concept];
    const text = this.search.value.trim().toLowerCase();
    const chosen = this.scene.choices.filter((choice) => choice.concept === concept).map(({ name }) => name);
    return [...chosen, ...names].find((name) => name.toLowerCase().includes(text)) ?? names[0];
  }

  /**
   * @param {number} row
   * @param {number} column
   * @returns {[Record<string, string>, ...(Node | string)[]]} The cell's attributes and content.
   */
  describe(row, column) {
    const [concept, v] = [this.rows[row], this.columns[column]];
    const { elements, lessons } = this.model.data;
    if (row < 0 && column < 0) return [{ role: "columnheader", class: "corner" }, capitalised(this.model.data.noun)];
    if (row < 0) {
      const mark = this.scene.marks.find(({ example }) => elementOf(example) === v);
      const kind = mark ? (mark.example < 0 ? "negative" : "positive") : "";
      const tag = make("b", {}, mark?.tag ?? "");
      const style = this.groups[v] < 0 ? kind : `${kind} grouped`;
      const attributes = { role: "columnheader", class: style, title: elements[v], "aria-label": elements[v] };
      return [attributes, make("bdi", {}, this.headings[v]), tag];
    }
    if (column < 0) {
      const [name, ...repeats] = this.table.names[concept];
      const shown = this.shownName(concept);
      const more = make("small", {}, repeats.length > 0 ? `+${repeats.length}` : "");
      return [{ role: "rowheader", title: [name, ...repeats.slice(0, 20)].join(", ") }, make("bdi", {}, shown), more];
    }
    const unknown = contains(this.model.unknown(concept, this.shownName(concept)), v);
    const absent = unknown ? "unknown" : "no";
    let [kind, label] = contains(this.table.members[concept], v) ? ["held", "yes"] : ["", absent];
    if (lessons[concept].includes(v)) [kind, label] = ["positive", "yes, an example"];
    if (lessons[concept].includes(~v)) [kind, label] = ["negative", `${absent}, an example`];
    if (unknown) kind += " unknown";
    return [{ role: "gridcell", class: kind, "aria-label": `${elements[v]}: ${label}` }];
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  cell(row, column) {
    const [attributes, ...content] = this.describe(row, column);
    const cell = make("div", { ...attributes, "aria-colindex": String(column + 2) }, ...content);
    if (column >= 0) cell.style.left = `calc(var(--head-width) + ${column * cellSide}px)`;
    if (row === this.cursor.row && column === this.cursor.column) {
      cell.id = "cursor";
      this.grid.setAttribute("aria-activedescendant", cell.id);
    }
    cell.addEventListener("click", () => {
      this.cursor = { row, column };
      this.pick(this.rows[row] ?? -1, this.columns[column] ?? -1);
    });
    return cell;
  }

  /**
   * Returns the names of the table's columns, each above those of its values that are in view.
   * @param {number[]} shown
   */
  bands(shown) {
    const groupAt = (/** @type {number} */ column) => this.groups[this.columns[column]] ?? -1;
    const inView = shown.filter((column) => (column + 0.5) * cellSide > this.grid.scrollLeft);
    return inView.flatMap((column, i) => {
      const group = groupAt(column);
      if (group < 0 || (i > 0 && groupAt(column - 1) === group)) return [];
      let end = column;
      while (end <= inView[inView.length - 1] && groupAt(end) === group) end++;
      const { name } = this.table.columns[group];
      const band = make("div", { class: "band", title: name, "aria-hidden": "true" }, make("span", {}, name));
      band.style.left = `calc(var(--head-width) + ${column * cellSide}px)`;
      band.style.width = `${(end - column) * cellSide}px`;
      return [band];
    });
  }

  draw() {
    const { grid, sheet, rows, columns, headWidth, headHeight } = this;
    sheet.style.width = `${headWidth + columns.length * cellSide}px`;
    sheet.style.height = `${headHeight + rows.length * cellSide}px`;
    sheet.style.setProperty("--head-width", `${headWidth}px`);
    sheet.style.setProperty("--head-height", `${headHeight}px`);
    grid.setAttribute("aria-rowcount", String(rows.length + 1));
    grid.setAttribute("aria-colcount", String(columns.length + 1));
    grid.removeAttribute("aria-activedescendant");
    /** @type {(offset: number, length: number, total: number) => number[]} */
    const inView = (offset, length, total) => {
      const first = Math.max(0, Math.floor(offset / cellSide) - 2);
      const end = Math.min(total, Math.ceil((offset + length) / cellSide));
      return [-1, ...Array.from({ length: end - first }, (_, i) => first + i)];
    };
    const shownColumns = inView(grid.scrollLeft, grid.clientWidth, columns.length);
    const lines = inView(grid.scrollTop, grid.clientHeight, rows.length).map((row) => {
      const cells = shownColumns.map((column) => this.cell(row, column));
      const attributes = { role: "row", "aria-rowindex": String(row + 2), class: row < 0 ? "head" : "" };
      const line = make("div", attributes, ...cells, ...(row < 0 ? this.bands(shownColumns) : []));
      if (row >= 0) line.style.top = `${headHeight + row * cellSide}px`;
      const chosen = this.scene.choices.findIndex(({ concept }) => concept === rows[row]);
      if (chosen >= 0) {
        line.setAttribute("aria-selected", "true");
        line.dataset.choice = this.scene.choices.length > 1 ? "AB"[chosen] : "";
      }
      return line;
    });
    sheet.replaceChildren(...lines);
  }
}
