// The three things a reader can do: explore one concept, compare two, and play the learner.
// Each fills its panel and tells the view what to show.

import { button, byId, count, listed, make, named, nameField } from "./dom.js";
import { contains, elementOf, fits } from "./model.js";
import { Picker } from "./picker.js";

/** @import { Choice, Model, Scene } from "./model.js" */

/**
 * @typedef {object} Stage
 * @property {Model} model
 * @property {(scene: Scene, reveal: boolean) => void} show
 * @property {(concept: number) => void} explore
 * @property {(first: Choice, second: Choice) => void} compare
 * @property {(sample: number[]) => void} learn
 */

/** @param {number} example */
const signed = (example) => ({ example, tag: example < 0 ? "−" : "+" });

/**
 * @param {Model} model
 * @param {number} example
 * @param {number[]} [unknown] The unknown elements of the row that the example is about.
 */
const chip = (model, example, unknown) =>
  make("bdi", { class: `chip ${example < 0 ? "negative" : "positive"}` }, model.exampleName(example, unknown));

/**
 * Returns a sentence that names a row's unknown elements, or nothing if it has none.
 * @param {Model} model
 * @param {Choice} choice
 */
function unknownSentence(model, { name, unknown }) {
  if (unknown.length === 0) return [];
  const elements = listed(unknown, 8, (v) => named(model.data.elements[v]));
  return ["Unknown for ", named(name), ", and counted as absent: ", ...elements, ". "];
}

/**
 * @param {Model} model
 * @param {number[]} concepts
 * @param {number} most
 * @param {(concept: number) => void} open
 */
const links = (model, concepts, most, open) =>
  listed(concepts, most, (c) => button(named(model.name(c)), { class: "link" }, () => open(c)));

export class ExploreMode {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.picker = new Picker("explore", stage.model, stage.model.data.pair[0], (typed) => this.render(typed));
    this.answer = make("div", { id: "explore-answer", "aria-live": "polite" });
    byId("explore").append(this.picker.element, this.answer);
  }

  /**
   * @param {number} concept
   * @param {number} element
   */
  pick(concept, element) {
    this.picker.pick(concept, element);
  }

  render(reveal = false) {
    const { model, compare, learn, show } = this.stage;
    const { choice } = this.picker;
    const lesson = model.data.lessons[choice.concept];
    const { noun } = model.data;
    const size = choice.holds.reduce((a, b) => a + b, 0);
    const names = model.data.table?.names[choice.concept] ?? [model.name(choice.concept)];
    const aliases = names.filter((name) => name !== choice.name);
    const rivals = model.rivals(choice);
    const outs = lesson.map((example) => model.fitting(rivals, ~example));
    const hits = new Uint32Array(model.all.length);
    for (const out of outs) for (const c of out) hits[c]++;
    const items = lesson.map((example, i) => {
      // Those that only this example rules out say why it is there.
      const out = outs[i].sort((a, b) => hits[a] - hits[b]);
      const open = (/** @type {number} */ c) => compare(choice, model.choose(c));
      const effect = out.length > 0 ? ["rules out ", ...links(model, out, 3, open)] : ["is not needed"];
      const unsure = out.filter((c) => contains(model.unknown(c), example));
      if (unsure.length > 0) effect.push(", but is unknown for ", ...links(model, unsure, 3, open));
      return make("li", {}, chip(model, example, choice.unknown), " ", ...effect);
    });
    const those = rivals.length > 1 ? "those" : "that one";
    this.answer.replaceChildren(
      make("h3", {}, named(choice.name), ` is taught by ${count(lesson.length, "example")}`),
      make(
        "p",
        { class: "muted" },
        `It holds ${model.data.graph ? count(size, "vertex", "vertices") : count(size, model.data.elementNoun)}. `,
        ...(aliases.length > 0 ? ["It is the same as ", ...listed(aliases, 6, named), ". "] : []),
        ...unknownSentence(model, choice),
        rivals.length > 0
          ? `The examples of ${count(rivals.length, `other ${noun}`)} fit it, so it must rule ${those} out itself.`
          : `Every other ${noun} has an example that rules it out.`,
      ),
      make("ul", { class: "examples" }, ...items),
      button("Show these to the learner", { id: "try" }, () => learn(lesson)),
    );
    show({ choices: [choice], marks: lesson.map(signed) }, reveal);
  }
}

export class CompareMode {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.pickers = stage.model.data.pair.map(
      (c, i) => new Picker(`compare-${"ab"[i]}`, stage.model, c, (typed) => this.render(typed)),
    );
    this.targets = ["target-a", "target-b"].map((id) => make("input", { type: "radio", name: "target", id }));
    this.targets[1].checked = true;
    this.answer = make("div", { id: "compare-answer", "aria-live": "polite" });
    const sides = this.pickers.map((picker, i) => {
      const target = make("label", {}, this.targets[i], " clicks choose this");
      return make("fieldset", {}, make("legend", {}, make("b", {}, "AB"[i]), target), picker.element);
    });
    byId("compare").append(...sides, this.answer);
  }

  /**
   * @param {number} concept
   * @param {number} element
   */
  pick(concept, element) {
    this.pickers[this.targets.findIndex((target) => target.checked)].pick(concept, element);
  }

  render(reveal = false) {
    const { model, show } = this.stage;
    const choices = this.pickers.map((picker) => picker.choice);
    /** @type {Scene["marks"]} */
    const marks = [];
    const isUnknown = (/** @type {number} */ v) => choices.some(({ unknown }) => contains(unknown, v));
    const sides = choices.flatMap((own, i) => {
      const other = choices[1 - i];
      const lesson = model.data.lessons[own.concept];
      const separators = lesson.filter((example) => !fits(example, other.holds));
      marks.push(...separators.map((example) => ({ example, tag: "AB"[i] })));
      const chips = listed(separators, 12, (example) => chip(model, example, own.unknown));
      const rule = separators.length > 1 ? "rule" : "rules";
      const sentence = separators.length > 0
        ? [named(own.name), " shows ", ...chips, `, which ${rule} out `, named(other.name), "."]
        : lesson.length > 0
          ? ["All the examples of ", named(own.name), " fit ", named(other.name), "."]
          : [named(own.name), " shows no example."];
      const difference = make("span", { class: "muted" }, ...this.difference(own, other, "AB"[i], "BA"[i]));
      return [make("p", {}, ...sentence, make("br", {}), difference)];
    });
    const same = choices[0].concept === choices[1].concept;
    let verdict = "They do not clash";
    if (same) verdict = `These are one and the same ${model.data.noun}`;
    else if (marks.every(({ example }) => isUnknown(elementOf(example)))) verdict = "Only an unknown cell parts them";
    const rows = choices[0].name === choices[1].name ? [choices[0]] : choices;
    const unknown = make("p", { class: "muted" }, ...rows.flatMap((choice) => unknownSentence(model, choice)));
    this.answer.replaceChildren(make("h3", {}, verdict), ...(same ? [] : sides), unknown);
    show({ choices, marks }, reveal);
  }

  /**
   * Says what one choice holds and the other is known to lack.
   * @param {Choice} own
   * @param {Choice} other
   * @param {string} ownLetter
   * @param {string} otherLetter
   */
  difference(own, other, ownLetter, otherLetter) {
    const isOnlyOwn = (/** @type {number} */ v) => own.holds[v] && !other.holds[v];
    const only = this.stage.model.data.elements.filter((_, v) => isOnlyOwn(v) && !contains(other.unknown, v));
    if (only.length > 0) return [`Only in ${ownLetter}: `, ...listed(only, 8, named), "."];
    const unsure = own.unknown.length > 0 || other.unknown.some(isOnlyOwn);
    return [unsure ? `Nothing is known to be only in ${ownLetter}.` : `${ownLetter} lies inside ${otherLetter}.`];
  }
}

export class LearnMode {
  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
    /** @type {number[]} */
    this.sample = [];
    const field = nameField("learn-name", "Add an example", stage.model.data.elements, (v) => {
      field.input.value = "";
      this.pick(-1, v);
    });
    this.input = field.input;
    this.chips = make("p", { id: "sample" });
    this.answer = make("div", { id: "learn-answer", "aria-live": "polite" });
    byId("learn").append(field.element, this.chips, this.answer);
  }

  /**
   * Turns an element from absent to positive, then to negative if signs are allowed, then to absent.
   * @param {number} _concept
   * @param {number} v
   */
  pick(_concept, v) {
    if (v < 0) return;
    const at = this.sample.findIndex((example) => elementOf(example) === v);
    if (at < 0) this.sample.push(v);
    else if (this.sample[at] >= 0 && this.stage.model.data.signed) this.sample[at] = ~v;
    else this.sample.splice(at, 1);
    this.render();
  }

  /** @param {number[]} sample */
  keep(sample) {
    this.sample = sample;
    this.render();
    this.input.focus({ preventScroll: true });
  }

  render(reveal = false) {
    const { model, explore, show } = this.stage;
    const { sample } = this;
    const { noun } = model.data;
    const consistent = model.consistent(sample);
    const taught = model.learn(sample);
    const chips = sample.map((example) =>
      button(chip(model, example), { class: "remove", "aria-label": `Remove ${model.exampleName(example)}` }, () =>
        this.keep(sample.filter((other) => other !== example)),
      ),
    );
    const clear = sample.length > 0 ? button("Clear", { id: "clear" }, () => this.keep([])) : "";
    this.chips.replaceChildren(...chips, clear);
    const fit = `${count(consistent.length, noun)} ${consistent.length === 1 ? "fits" : "fit"} the sample`;
    if (taught >= 0) {
      const lesson = model.data.lessons[taught];
      const choice = model.choose(taught);
      const examples = listed(lesson, 12, (example) => chip(model, example, choice.unknown));
      const why = lesson.length > 0
        ? ["Its examples ", ...examples, " are all in the sample. "]
        : ["It needs no example. "];
      const alone = `${fit}, and no other has all its examples there. Further true examples cannot change the answer.`;
      this.answer.replaceChildren(
        make("h3", { class: "taught" }, "The learner answers ", named(model.name(taught))),
        make("p", {}, ...why, ...unknownSentence(model, choice)),
        make("p", { class: "muted" }, alone),
      );
    } else {
      this.answer.replaceChildren(
        make("h3", {}, consistent.length > 0 ? "Nothing is taught yet" : `No ${noun} fits this sample`),
        consistent.length > 0 ? make("p", {}, `${fit}: `, ...links(model, consistent, 12, explore), ".") : "",
      );
    }
    const mayFit = model.mayFit(sample);
    if (mayFit.length > 0) {
      const rows = links(model, mayFit, 12, explore);
      this.answer.append(make("p", {}, "The sample may fit ", ...rows, ", where its cells are unknown."));
    }
    show({ choices: taught >= 0 ? [model.choose(taught)] : [], marks: sample.map(signed), consistent }, reveal);
  }
}
