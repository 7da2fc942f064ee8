// The device's markets, and whose rows the grids show.
import { marketsOf } from "./row_markets.js";

/** @import { Part } from "./parts.js" */

export class MarketChoice {
  /**
   * @param {HTMLElement} form
   * @param {any[]} radios The page's own list.
   */
  constructor(form, radios) {
    this.radios = radios;
    this.boxes = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll(".market-ticks input")]);
    this.all = this.boxes.map(keyOf);
    this.select = /** @type {HTMLSelectElement} */ (form.querySelector("#show-market select"));
    this.select.addEventListener("change", () => this.filter());
  }

  get ticked() {
    return this.boxes.filter(({ checked }) => checked).map(keyOf);
  }

  /** The market whose rows are shown, or null for all. A row whose cell is not understood is never hidden. */
  get shown() {
    const key = this.select.value;
    /** @param {Part} row */
    const uses = (row) => marketsOf(row, this.all)?.includes(key) ?? true;
    return key ? { key, name: this.select.selectedOptions[0].text, uses } : null;
  }

  tickAll() {
    for (const box of this.boxes) box.checked = true;
  }

  filter() {
    for (const radio of this.radios) radio.showOnly(this.shown);
  }

  showAll() {
    if (!this.select.value) return;
    this.select.value = "";
    this.filter();
  }

  /** @param {any} radio One that is new on the page. */
  admit(radio) {
    radio.offerMarkets(this.ticked.length > 1);
    if (this.shown) radio.showOnly(this.shown);
  }

  /** Call when the ticks may have changed. */
  follow() {
    const { ticked } = this;
    if (!ticked.includes(this.select.value)) this.showAll();
    for (const option of this.select.options) option.hidden = Boolean(option.value) && !ticked.includes(option.value);
    for (const radio of this.radios) radio.offerMarkets(ticked.length > 1);
  }

  /** There is nothing to choose until some row is marked. */
  offerFilter() {
    const isMarked = this.radios.some(({ grid }) => grid.rows.some((/** @type {Part} */ row) => row.markets));
    this.select.closest("label")?.toggleAttribute("hidden", !isMarked && !this.select.value);
  }
}

/** @param {HTMLInputElement} box */
const keyOf = (box) => box.dataset.market ?? "";
