// The distances between the SAR peaks of two radios. A pair holds the radios themselves, as a group does.
import { button, element, keepingFocus } from "../lib/dom.js";

export class Separations {
  constructor(radios, onChange) {
    Object.assign(this, { radios, onChange, pairs: [], node: document.getElementById("separations") });
  }

  write(text) {
    this.pairs = JSON.parse(text).map((pair) => ({ ...pair, radios: pair.radios.map((id) => this.radios.find((radio) => radio.id === id)) }));
    this.node.open ||= this.pairs.length > 0;
    keepingFocus(this.node, () => this.draw());
  }

  edit(change) {
    change();
    this.draw();
    this.onChange();
  }

  draw() {
    const { radios } = this;
    this.pairs = this.pairs.filter((pair) => pair.radios.every((radio) => radios.includes(radio)));
    this.node.hidden = !this.pairs.length && radios.length < 2 && !radios[0]?.hasAntennas;
    const add = () => this.pairs.push({ radios: [radios[0], radios[1] ?? radios[0]], position: "", peak_separation_mm: "" });
    this.node.lastElementChild.replaceChildren(
      ...this.pairs.map((pair, at) => this.drawPair(pair, at)),
      button("Add a pair", "outline-secondary", () => this.edit(add)));
  }

  drawPair(pair, at) {
    const choice = (side) => element("select", {
      class: "form-select form-select-sm", "aria-label": `${side ? "Second" : "First"} radio, pair ${at + 1}`,
      onchange: ({ target }) => (pair.radios[side] = this.radios[target.selectedIndex]),
    }, ...this.radios.map((radio) => element("option", { selected: radio === pair.radios[side] }, radio.name)));
    const box = (name, title, hint) => element("span", {}, element("input", {
      class: "form-control form-control-sm", value: pair[name], placeholder: hint, "aria-label": `${title}, pair ${at + 1}`,
      "data-path": `separations.${at}.${name}`, "data-key": `${at} ${name}`, oninput: ({ target }) => (pair[name] = target.value),
    }));
    return element("div", { class: "group" }, choice(0), "and", choice(1), "at", box("position", "Position", "every position"),
      "are", box("peak_separation_mm", "Distance between the peaks (mm)", "mm"), "mm apart",
      button("Remove pair", "outline-secondary ms-auto", () => this.edit(() => this.pairs.splice(at, 1))));
  }

  read() {
    return JSON.stringify(this.pairs.map((pair) => ({ ...pair, radios: pair.radios.map(({ id }) => id) })));
  }
}
