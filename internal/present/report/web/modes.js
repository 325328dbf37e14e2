// The three things a reader can do: explore one concept, compare two, and play the learner.
// Each fills its panel and tells the view what to show.

import { button, byId, count, listed, make, named, nameField } from "./dom.js";
import { elementOf, fits } from "./model.js";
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

/** @param {Model} model */
const nounOf = (model) => (model.data.graph ? "ball" : "concept");

/**
 * @param {Model} model
 * @param {number} example
 */
const chip = (model, example) => make("bdi", { class: `chip ${example < 0 ? "negative" : "positive"}` }, model.exampleName(example));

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
    const noun = nounOf(model);
    const size = choice.holds.reduce((a, b) => a + b, 0);
    const aliases = (model.data.table?.names[choice.concept] ?? [model.name(choice.concept)]).filter((name) => name !== choice.name);
    const rivals = model.rivals(choice);
    const outs = lesson.map((example) => model.fitting(rivals, ~example));
    const hits = new Uint32Array(model.all.length);
    for (const out of outs) for (const c of out) hits[c]++;
    const items = lesson.map((example, i) => {
      // Those that only this example rules out say why it is there.
      const out = outs[i].sort((a, b) => hits[a] - hits[b]);
      const open = (/** @type {number} */ c) => compare(choice, model.choose(c));
      const effect = out.length > 0 ? ["rules out ", ...links(model, out, 3, open)] : ["is not needed"];
      return make("li", {}, chip(model, example), " ", ...effect);
    });
    this.answer.replaceChildren(
      make("h3", {}, named(choice.name), ` is taught by ${count(lesson.length, "example")}`),
      make(
        "p",
        { class: "muted" },
        `It holds ${model.data.graph ? count(size, "vertex", "vertices") : count(size, "element")}. `,
        ...(aliases.length > 0 ? ["It is the same as ", ...listed(aliases, 6, named), ". "] : []),
        rivals.length > 0
          ? `The examples of ${count(rivals.length, `other ${noun}`)} fit it, so it must rule ${rivals.length > 1 ? "those" : "that one"} out itself.`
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
    this.pickers = stage.model.data.pair.map((c, i) => new Picker(`compare-${"ab"[i]}`, stage.model, c, (typed) => this.render(typed)));
    this.targets = this.pickers.map((_, i) => make("input", { type: "radio", name: "target", id: `target-${"ab"[i]}` }));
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
    const sides = choices.flatMap((own, i) => {
      const other = choices[1 - i];
      const lesson = model.data.lessons[own.concept];
      const separators = lesson.filter((example) => !fits(example, other.holds));
      marks.push(...separators.map((example) => ({ example, tag: "AB"[i] })));
      const chips = listed(separators, 12, (example) => chip(model, example));
      const sentence = separators.length > 0
        ? [named(own.name), " shows ", ...chips, `, which rule${separators.length > 1 ? "" : "s"} out `, named(other.name), "."]
        : lesson.length > 0
          ? ["All the examples of ", named(own.name), " fit ", named(other.name), "."]
          : [named(own.name), " shows no example."];
      const only = model.data.elements.filter((_, v) => own.holds[v] && !other.holds[v]);
      const difference = only.length > 0 ? [`Only in ${"AB"[i]}: `, ...listed(only, 8, named), "."] : [`${"AB"[i]} lies inside ${"BA"[i]}.`];
      return [make("p", {}, ...sentence, make("br", {}), make("span", { class: "muted" }, ...difference))];
    });
    const same = choices[0].concept === choices[1].concept;
    const verdict = same ? `These are one and the same ${nounOf(model)}` : "They do not clash";
    this.answer.replaceChildren(make("h3", {}, verdict), ...(same ? [] : sides));
    show({ choices, marks }, reveal);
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
    const noun = nounOf(model);
    const consistent = model.consistent(sample);
    const taught = model.learn(sample);
    const chips = sample.map((example) =>
      button(chip(model, example), { class: "remove", "aria-label": `Remove ${model.exampleName(example)}` }, () =>
        this.keep(sample.filter((other) => other !== example)),
      ),
    );
    this.chips.replaceChildren(...chips, sample.length > 0 ? button("Clear", { id: "clear" }, () => this.keep([])) : "");
    const fit = `${count(consistent.length, noun)} ${consistent.length === 1 ? "fits" : "fit"} the sample`;
    if (taught >= 0) {
      const lesson = model.data.lessons[taught];
      const why = lesson.length > 0
        ? ["Its examples ", ...listed(lesson, 12, (example) => chip(model, example)), " are all in the sample."]
        : ["It needs no example."];
      this.answer.replaceChildren(
        make("h3", { class: "taught" }, "The learner answers ", named(model.name(taught))),
        make("p", {}, ...why),
        make("p", { class: "muted" }, `${fit}, and no other has all its examples there. Further true examples cannot change the answer.`),
      );
    } else {
      this.answer.replaceChildren(
        make("h3", {}, consistent.length > 0 ? "Nothing is taught yet" : `No ${noun} fits this sample`),
        consistent.length > 0 ? make("p", {}, `${fit}: `, ...links(model, consistent, 12, explore), ".") : "",
      );
    }
    show({ choices: taught >= 0 ? [model.choose(taught)] : [], marks: sample.map(signed), consistent }, reveal);
  }
}
