// The identifiers of each housing that a radio or a coil names. A housing is stored only once it has one.
import { button, element, keepingFocus } from "../lib/dom.js";
import { released } from "../lib/patch.js";
import { housingKey, newId } from "./state.js";

/** @import { Part } from "./parts.js" */

export class Housings {
  /** @type {Part[]} */
  #parts = [];
  /** The ids of those that came from a save, which stay though they have no identifier. */
  #listed = new Set();
  /** @type {Map<string, string>} The names that were last seen in use, by their keys. */
  #inUse = new Map();
  #drawn = "";

  /**
   * @param {() => string[]} named The housing of each radio and coil.
   * @param {() => void} onChange
   */
  constructor(named, onChange) {
    this.named = named;
    this.onChange = onChange;
    this.node = /** @type {HTMLElement} */ (document.getElementById("housings"));
    this.body = /** @type {HTMLTableSectionElement} */ (this.node.querySelector("tbody"));
    const heads = /** @type {HTMLElement[]} */ ([...this.node.querySelectorAll("th[data-column]")]);
    this.columns = heads.map((head) => ({ name: head.dataset.column ?? "", title: head.textContent ?? "" }));
  }

  /** @param {Part} part */
  #hasIdentifier(part) {
    return this.columns.some(({ name }) => name !== "name" && part[name]);
  }

  read() {
    return this.#parts
      .filter((part) => this.#listed.has(part.id) || this.#hasIdentifier(part))
      .map((part) => ({ ...part }));
  }

  /** @param {Part[]} housings */
  write(housings) {
    const blank = this.#parts.filter((part) => !this.#listed.has(part.id) && !this.#hasIdentifier(part));
    const keys = new Set(housings.map(({ name }) => housingKey(name)));
    this.#parts = [
      ...housings.map((part) => ({ ...part })),
      ...blank.filter(({ name }) => !keys.has(housingKey(name))),
    ];
    this.#listed = new Set(housings.map(({ id }) => id));
    this.#list(this.#names());
    this.draw();
  }

  /** Call when the user may have named, renamed or left a housing. Its identifiers follow a new name. */
  follow() {
    const names = this.#names();
    const gone = this.#parts.filter(({ name }) => this.#inUse.has(housingKey(name)) && !names.has(housingKey(name)));
    const added = [...names].filter(([key]) => !this.#parts.some(({ name }) => housingKey(name) === key));
    if (gone.length === 1 && added.length === 1) gone[0].name = added[0][1];
    else for (const { id } of gone) this.#listed.delete(id);
    this.#list(names);
    // What moves between a press and its release is not clicked.
    released().then(() => this.draw());
  }

  #names() {
    const names = this.named().filter(housingKey);
    return new Map(names.map((name) => [housingKey(name), name.trim()]));
  }

  /** @param {Map<string, string>} names */
  #list(names) {
    this.#inUse = names;
    const isKept = (/** @type {Part} */ part) =>
      names.has(housingKey(part.name)) || this.#listed.has(part.id) || this.#hasIdentifier(part);
    this.#parts = this.#parts.filter(isKept);
    for (const [key, name] of names) {
      if (!this.#parts.some((part) => housingKey(part.name) === key)) this.#parts.push({ id: newId(), name });
    }
  }

  draw() {
    this.node.hidden = !this.#parts.length;
    // In the order of the radios, so that a save moves no row under someone who is typing.
    const keys = [...this.#inUse.keys()];
    const rank = (/** @type {Part} */ { name }) => [...keys, housingKey(name)].indexOf(housingKey(name));
    const rows = this.#parts.toSorted((one, other) => rank(one) - rank(other));
    const drawn = JSON.stringify(rows.map(({ id, name }) => [id, name, this.#inUse.has(housingKey(name))]));
    if (drawn !== this.#drawn) {
      keepingFocus(this.node, () => this.body.replaceChildren(...rows.map((part) => this.#drawRow(part))));
    }
    this.#drawn = drawn;
    for (const part of this.#parts) {
      for (const { name } of this.columns) {
        const input = this.#inputOf(part.id, name);
        if (input && input.value !== (part[name] ?? "")) input.value = part[name] ?? "";
      }
    }
  }

  /** @param {Part} housing */
  #drawRow({ id, name: housing }) {
    const isEmpty = !this.#inUse.has(housingKey(housing));
    const cells = this.columns.map(({ name, title }) => {
      const input = element("input", {
        class: name === "name" ? "form-control-plaintext form-control-sm fw-bold" : "form-control form-control-sm",
        readonly: name === "name",
        value: this.#parts.find((part) => part.id === id)?.[name] ?? "",
        "data-name": name,
        "data-key": `${id} ${name}`,
        "aria-label": name === "name" ? `Housing ${housing}` : `${title} of ${housing}`,
        oninput: () => {
          for (const part of this.#parts) if (part.id === id) part[name] = input.value;
        },
      });
      return element("td", {}, input);
    });
    const remove = () => {
      this.#parts = this.#parts.filter((part) => part.id !== id);
      this.draw();
      this.onChange();
    };
    const last = isEmpty ? ["Nothing is in it. ", button("Remove", "outline-secondary", remove)] : [];
    return element("tr", { "data-id": id }, ...cells, element("td", {}, ...last));
  }

  /**
   * @param {string} id
   * @param {string} name
   * @returns {HTMLInputElement | null}
   */
  #inputOf(id, name) {
    return this.body.querySelector(`[data-key="${CSS.escape(`${id} ${name}`)}"]`);
  }

  /**
   * @param {number} index Among those that are stored.
   * @param {string} name
   */
  input(index, name) {
    return this.#inputOf(this.read()[index]?.id, name);
  }
}
