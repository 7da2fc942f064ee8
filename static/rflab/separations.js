// The distances between the SAR peaks of two radios. A pair holds the radios themselves, as a group does.
import { button, element } from "./dom.js";

export class Separations {
  constructor(radios, data, onChange) {
    Object.assign(this, { radios, onChange, node: document.getElementById("separations") });
    this.pairs = data.map((pair) => ({ ...pair, radios: pair.radios.map((at) => radios[at]) }));
    this.node.open = this.pairs.length > 0;
    this.draw();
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
      element("p", { class: "my-2" }, "Under KDB 447498 D01, such a sum still passes if the peaks are far enough apart. For the antennas of one radio, choose it twice."),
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
      "data-path": `separations.${at}.${name}`, oninput: ({ target }) => (pair[name] = target.value),
    }));
    return element("div", { class: "group" }, choice(0), "and", choice(1), "at", box("position", "Position", "every position"),
      "are", box("peak_separation_mm", "Distance between the peaks (mm)", "mm"), "mm apart",
      button("Remove pair", "outline-secondary ms-auto", () => this.edit(() => this.pairs.splice(at, 1))));
  }

  toJSON() {
    return this.pairs.map((pair) => ({ ...pair, radios: pair.radios.map((radio) => this.radios.indexOf(radio)) }));
  }
}
