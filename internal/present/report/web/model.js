// The class and its teaching map. Concepts and elements are numbers. An example is element v
// when positive and ~v when negative. Balls are not stored: a search rebuilds them on demand.

/**
 * @typedef {object} GraphData
 * @property {number[]} x Coordinates, in hundredths of an edge.
 * @property {number[]} y
 * @property {number[][]} neighbors
 * @property {number[]} centers The centre of each concept.
 * @property {number[]} radii The radius of each concept.
 * @property {number} least The range of radii in the class.
 * @property {number} most
 * @property {number[][] | null} listed The centre and radius of each ball, if they are listed.
 */

/**
 * @typedef {object} TableData
 * @property {string[][]} names Each concept's name, then those of its repeats.
 * @property {number[][]} members In increasing order.
 * @property {number[][][] | null} unknown For each of the names, the elements whose cells are
 *   unknown, in increasing order. They count as absent, but the page never says "not" of them.
 * @property {{name: string, elements: number[], values: string[]}[]} columns The table's columns that have values.
 */

/**
 * @typedef {object} PageData
 * @property {boolean} signed
 * @property {string} noun What the reader calls a concept.
 * @property {string} elementNoun
 * @property {string[]} elements
 * @property {number[][]} lessons Each concept's examples.
 * @property {GraphData | null} graph
 * @property {TableData | null} table
 * @property {number[]} pair The two concepts to show first.
 * @property {{outer: number[] | null, tags: Record<string, string>}} obstacle The centre and
 *   radius of a nested bound's ball, and the letters of the table's rows at the vertices to mark.
 */

/**
 * A concept under the name by which the reader picked it.
 * @typedef {object} Choice
 * @property {number} concept
 * @property {string} name
 * @property {Uint8Array} holds 1 for each of its elements.
 * @property {number[]} unknown The elements that are unknown for the row of this name.
 * @property {number} center -1 for a set.
 * @property {number} radius
 */

/**
 * What a view shows.
 * @typedef {object} Scene
 * @property {Choice[]} choices None, one, or two to compare.
 * @property {{example: number, tag: string}[]} marks
 * @property {number[]} [consistent] When playing the learner, the concepts that still fit.
 */

/** @param {number} example */
export const elementOf = (example) => Math.max(example, ~example);

/**
 * @param {number} example
 * @param {Uint8Array} holds
 */
export const fits = (example, holds) => (holds[elementOf(example)] === 1) === example >= 0;

/**
 * @param {number[]} sorted
 * @param {number} item
 */
export function contains(sorted, item) {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < item) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === item;
}

/**
 * Returns each vertex's distance from the source, or -1.
 * @param {GraphData} graph
 * @param {number} source
 */
export function distances(graph, source) {
  const distance = new Int32Array(graph.x.length).fill(-1);
  const queue = [source];
  distance[source] = 0;
  for (const u of queue) {
    for (const v of graph.neighbors[u]) {
      if (distance[v] < 0) {
        distance[v] = distance[u] + 1;
        queue.push(v);
      }
    }
  }
  return distance;
}

/**
 * @param {GraphData} graph
 * @param {number} center
 * @param {number} radius
 */
export function ball(graph, center, radius) {
  return new Uint8Array(distances(graph, center).map((d) => Number(d >= 0 && d <= radius)));
}

/**
 * Returns the radii that the class offers at a centre, up to the last that adds a vertex.
 * @param {GraphData} graph
 * @param {number} center
 */
export function radiiAt(graph, center) {
  if (graph.listed) {
    const radii = graph.listed.filter(([c]) => c === center).map(([, radius]) => radius);
    return [...new Set(radii)].sort((a, b) => a - b);
  }
  const farthest = distances(graph, center).reduce((a, b) => Math.max(a, b));
  const count = Math.max(1, Math.min(farthest, graph.most) - graph.least + 1);
  return Array.from({ length: count }, (_, i) => graph.least + i);
}

export class Model {
  /** @param {PageData} data */
  constructor(data) {
    this.data = data;
    this.all = data.lessons.map((_, concept) => concept);
  }

  /**
   * @param {number} center
   * @param {number} radius
   */
  ballName(center, radius) {
    return `B(${this.data.elements[center]}, ${radius})`;
  }

  /** @param {number} concept */
  name(concept) {
    const { graph, table } = this.data;
    return graph ? this.ballName(graph.centers[concept], graph.radii[concept]) : (table?.names[concept][0] ?? "");
  }

  /**
   * Returns the elements that are unknown for one of a concept's rows.
   * @param {number} concept
   */
  unknown(concept, name = this.name(concept)) {
    const { table } = this.data;
    return table?.unknown?.[concept][table.names[concept].indexOf(name)] ?? [];
  }

  /**
   * @param {number} example
   * @param {number[]} unknown The unknown elements of the row that the example is about.
   */
  exampleName(example, unknown = []) {
    const element = this.data.elements[elementOf(example)];
    if (example >= 0) return element;
    return contains(unknown, ~example) ? `${element} unknown` : `not ${element}`;
  }

  /**
   * @param {number} concept
   * @returns {Choice}
   */
  choose(concept, name = this.name(concept)) {
    const { graph, table, elements } = this.data;
    if (graph) {
      const [center, radius] = [graph.centers[concept], graph.radii[concept]];
      return { concept, name, center, radius, holds: ball(graph, center, radius), unknown: [] };
    }
    const holds = new Uint8Array(elements.length);
    for (const v of table?.members[concept] ?? []) holds[v] = 1;
    return { concept, name, center: -1, radius: 0, holds, unknown: this.unknown(concept, name) };
  }

  /**
   * The map knows a ball by only one of its names, so the learner is asked which it is.
   * @param {GraphData} graph
   * @param {number} center
   * @param {number} radius
   * @returns {Choice}
   */
  chooseBall(graph, center, radius) {
    const holds = ball(graph, center, radius);
    const concept = this.learn(Array.from(holds, (held, v) => (held ? v : ~v)));
    return { concept, name: this.ballName(center, radius), center, radius, holds, unknown: [] };
  }

  /**
   * Returns those of the concepts that an example fits.
   * @param {number[]} concepts
   * @param {number} example
   */
  fitting(concepts, example) {
    const { graph, table } = this.data;
    const v = elementOf(example);
    if (!graph) return concepts.filter((c) => contains(table?.members[c] ?? [], v) === example >= 0);
    const distance = distances(graph, v);
    return concepts.filter((c) => {
      const d = distance[graph.centers[c]];
      return (d >= 0 && d <= graph.radii[c]) === example >= 0;
    });
  }

  /**
   * Returns the concepts that a whole sample fits.
   * @param {number[]} sample
   */
  consistent(sample) {
    return sample.reduce((concepts, example) => this.fitting(concepts, example), this.all);
  }

  /**
   * Returns the concepts that a sample does not fit, but only for unknown cells of one of their rows.
   * @param {number[]} sample
   */
  mayFit(sample) {
    const { table } = this.data;
    if (!table?.unknown) return [];
    const rowsUnknown = table.unknown;
    return this.all.filter((c) => {
      const misfits = sample.filter((example) => contains(table.members[c], elementOf(example)) !== example >= 0);
      const excuses = (/** @type {number[]} */ unknown) => misfits.every((example) => contains(unknown, example));
      return misfits.length > 0 && rowsUnknown[c].some(excuses);
    });
  }

  /**
   * Returns the concept that a sample teaches, or -1.
   * @param {number[]} sample
   */
  learn(sample) {
    const given = new Set(sample);
    let candidates = this.all.filter((c) => this.data.lessons[c].every((example) => given.has(example)));
    while (candidates.length > 0) {
      const last = candidates[candidates.length - 1];
      const { holds } = this.choose(last);
      const counterexample = sample.find((example) => !fits(example, holds));
      if (counterexample === undefined) return last;
      candidates = this.fitting(candidates, counterexample);
    }
    return -1;
  }

  /**
   * Returns the other concepts whose examples all fit the choice: it must rule them out itself.
   * @param {Choice} choice
   */
  rivals({ concept, holds }) {
    return this.all.filter((c) => c !== concept && this.data.lessons[c].every((example) => fits(example, holds)));
  }
}
