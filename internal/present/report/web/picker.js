// Controls that choose one concept: a name for a set, a centre and a radius for a ball.

import { capitalised, make, nameField } from "./dom.js";
import { radiiAt } from "./model.js";

/** @import { Choice, Model } from "./model.js" */

export class Picker {
  /**
   * @param {string} id
   * @param {Model} model
   * @param {number} concept The first choice.
   * @param {(typed: boolean) => void} changed
   */
  constructor(id, model, concept, changed) {
    const { graph, table, elements, noun } = model.data;
    this.model = model;
    this.changed = changed;
    this.choice = model.choose(concept);
    /** @type {number[]} */
    this.radii = [];
    this.slider = make("input", { id: `${id}-radius`, type: "range", min: "0" });
    this.radius = make("output", { for: this.slider.id, "aria-live": "off" });
    this.note = make("p", { class: "problem", role: "alert" });
    const owners = table?.names.flatMap((names, c) => names.map(() => c)) ?? [];
    const names = table?.names.flat() ?? [];
    this.field = graph
      ? nameField(`${id}-name`, "Centre", elements, (v) => this.setCenter(v, true))
      : nameField(`${id}-name`, capitalised(noun), names, (i) => this.set(model.choose(owners[i], names[i]), true));
    this.element = make("div", { class: "picker" }, this.field.element);
    if (graph) {
      const label = make("label", { for: this.slider.id }, "Radius ", this.radius);
      this.element.append(make("div", { class: "field" }, label, this.slider), this.note);
      this.slider.addEventListener("input", () => {
        this.set(model.chooseBall(graph, this.choice.center, this.radii[this.slider.valueAsNumber]));
      });
    }
    this.display();
  }

  /** @param {Choice} choice */
  set(choice, typed = false) {
    this.choice = choice;
    this.display();
    this.changed(typed);
  }

  /**
   * Moves the ball to another centre, at the nearest radius that the class offers there.
   * @param {number} center
   */
  setCenter(center, typed = false) {
    const { graph, elements } = this.model.data;
    if (!graph) return;
    const radii = radiiAt(graph, center);
    if (radii.length === 0) {
      this.note.textContent = `No listed ball has the centre ${elements[center]}.`;
      return;
    }
    const radius = radii.findLast((r) => r <= this.choice.radius) ?? radii[0];
    this.set(this.model.chooseBall(graph, center, radius), typed);
  }

  /**
   * Takes a click on a view.
   * @param {number} concept
   * @param {number} element
   */
  pick(concept, element) {
    if (this.model.data.graph) this.setCenter(element);
    else if (concept >= 0) this.set(this.model.choose(concept));
  }

  display() {
    const { graph, elements } = this.model.data;
    const { center, radius, name } = this.choice;
    this.field.input.value = graph ? elements[center] : name;
    this.field.clearProblem();
    this.note.textContent = "";
    if (!graph) return;
    this.radii = radiiAt(graph, center);
    this.slider.max = String(this.radii.length - 1);
    this.slider.valueAsNumber = this.radii.findLastIndex((r) => r <= radius);
    this.slider.setAttribute("aria-valuetext", String(radius));
    this.radius.value = String(radius);
  }
}
