// Helpers for building the page. Names enter it only as text nodes, never as markup.

/** @typedef {Node | string} Content */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...Content} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {Content} label
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 */
export function button(label, attributes, action) {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * Isolates a user's name, so that right-to-left text cannot reorder the sentence around it.
 * @param {string} name
 */
export const named = (name) => make("bdi", { class: "name" }, name);

/**
 * @param {number} n
 * @param {string} noun
 */
export const count = (n, noun, plural = `${noun}s`) => `${n} ${n === 1 ? noun : plural}`;

/**
 * Lists the first few items with commas, and counts the rest.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 * @param {(item: Item) => Content} render
 */
export function listed(items, most, render) {
  /** @type {Content[]} */
  const parts = items.slice(0, most).flatMap((item, i) => (i > 0 ? [", ", render(item)] : [render(item)]));
  if (items.length > most) parts.push(` and ${(items.length - most)} more`);
  return parts;
}

/**
 * A text field that takes one of many names. It suggests a few at a time, as a list of them
 * all would be slow, and accepts a name on Enter or when a suggestion is chosen.
 * @param {string} id
 * @param {string} label
 * @param {string[]} names
 * @param {(index: number) => void} accept
 */
export function nameField(id, label, names, accept) {
  const suggestions = make("datalist", { id: `${id}-names` });
  const input = make("input", { id, list: suggestions.id, autocomplete: "off", spellcheck: "false" });
  const problem = make("span", { class: "problem", role: "alert" });
  const matches = () => {
    const text = input.value.trim().toLowerCase();
    return names.filter((name) => name.toLowerCase().includes(text));
  };
  const suggest = () => {
    problem.textContent = "";
    suggestions.replaceChildren(...matches().slice(0, 30).map((value) => make("option", { value })));
  };
  const submit = () => {
    if (input.value === "") return;
    const near = matches();
    let index = names.indexOf(input.value);
    if (index < 0 && near.length === 1) index = names.indexOf(near[0]);
    if (index >= 0) accept(index);
    else problem.textContent = near.length > 0 ? `${count(near.length, "name")} match: type more.` : "No such name.";
  };
  input.addEventListener("focus", suggest);
  input.addEventListener("input", (event) => {
    suggest();
    if (!(event instanceof InputEvent) || event.inputType === "insertReplacementText") submit();
  });
  input.addEventListener("keydown", (event) => event.key === "Enter" && submit());
  const element = make("div", { class: "field" }, make("label", { for: id }, label), input, suggestions, problem);
  return { element, input, clearProblem: () => problem.replaceChildren() };
}

/** @param {string} word */
export const capitalised = (word) => word[0].toUpperCase() + word.slice(1);
