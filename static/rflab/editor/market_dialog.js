// The dialog that marks a radio's selected rows for their markets, or gives them another tune-up in some.
import { isFilled } from "./channels.js";
import { marketsOf, markOf, withTuneUpIn } from "./row_markets.js";
import { withModes } from "./state.js";

/** @import { MarketChoice } from "./market_choice.js" */
/** @import { Part, RadioState } from "./parts.js" */

const MODES_NAMED = 3;

/** @param {Part[]} rows */
const counted = ({ length }) => `${length} ${length > 1 ? "rows" : "row"}`;

export class MarketDialog {
  /** @type {any} */
  #radio;
  /** @type {Record<string, Part[]>} The rows of each choice, with their modes spelled out. */
  #scopes = {};

  /** @param {MarketChoice} markets */
  constructor(markets) {
    this.markets = markets;
    this.dialog = /** @type {HTMLDialogElement} */ (document.getElementById("by-market"));
    this.form = /** @type {HTMLFormElement} */ (this.dialog.querySelector("form"));
    this.form.addEventListener("change", ({ target }) => {
      if (/** @type {HTMLInputElement} */ (target).name === "scope") this.tickUsed();
    });
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      // Enter on a tick means the button beside it.
      const isMarking = this.form.mark.closest("fieldset").contains(document.activeElement);
      this.say(isMarking ? this.mark() : this.giveTuneUp());
    });
    this.form.mark.addEventListener("click", () => this.say(this.mark()));
    this.form.cancel.addEventListener("click", () => this.dialog.close());
  }

  /** @param {any} radio */
  open(radio) {
    radio.finishCell();
    const { grid } = radio;
    /** @type {Part[]} */
    const spelled = withModes(grid.rows);
    const filledAt = (/** @type {number[]} */ indexes) => indexes.map((at) => spelled[at]).filter(isFilled);
    const selected = filledAt(grid.block.rows);
    const modes = [...new Set(selected.map(({ mode }) => mode))];
    const shown = filledAt(grid.shown);
    if (!shown.length) return radio.on.complain("Enter this radio's channels first.");
    this.#radio = radio;
    this.#scopes = { selected, modes: shown.filter(({ mode }) => modes.includes(mode)), radio: shown };
    const named = modes.length > MODES_NAMED ? `${modes.length} modes` : modes.filter(Boolean).join(", ") || "the mode";
    this.form.reset();
    this.offerScopes({ selected: "The selection", modes: `All of ${named}`, radio: `All of ${radio.name}` });
    this.tickUsed();
    for (const box of this.boxes("there")) {
      box.checked = box.value === this.markets.shown?.key;
      box.closest("label")?.toggleAttribute("hidden", !this.markets.ticked.includes(box.value));
    }
    this.say("");
    this.dialog.showModal();
  }

  /**
   * A choice that has no more rows than the one before it is left out.
   * @param {Record<string, string>} titles
   */
  offerScopes(titles) {
    let count = 0;
    for (const box of this.boxes("scope")) {
      const rows = this.#scopes[box.value];
      box.checked = !count && rows.length > 0;
      box.closest("label")?.toggleAttribute("hidden", rows.length <= count);
      box.nextElementSibling?.replaceChildren(`${titles[box.value]} (${counted(rows)})`);
      count = rows.length;
    }
  }

  /** @param {string} name */
  boxes(name) {
    return /** @type {HTMLInputElement[]} */ ([...this.form.querySelectorAll(`input[name=${name}]`)]);
  }

  /** @param {string} name */
  ticked(name) {
    return this.boxes(name).flatMap(({ checked, value }) => (checked ? [value] : []));
  }

  get rows() {
    return this.#scopes[this.ticked("scope")[0]];
  }

  /** Rows that are not marked yet start with no tick, so that each market takes one click. */
  tickUsed() {
    const used = this.rows.flatMap((row) => (row.markets && marketsOf(row, this.markets.all)) || []);
    for (const box of this.boxes("used")) box.checked = used.includes(box.value);
  }

  /** @param {string} problem */
  say(problem) {
    this.form.querySelector("[role=alert]")?.replaceChildren(problem);
  }

  /** Gives what stands in the way, if anything does. */
  mark() {
    const keys = this.ticked("used");
    if (!keys.length) return "Tick the markets that use these rows, or all of them.";
    this.apply("markets", (row) => [{ ...row, markets: markOf(keys, this.markets.all) }]);
    return "";
  }

  giveTuneUp() {
    const { all } = this.markets;
    const change = { chosen: this.ticked("there"), all, tuneUp: this.form.tune_up.value.trim() };
    const used = this.rows.map((row) => marketsOf(row, all));
    if (!change.chosen.length) return "Tick the markets that have another tune-up.";
    if (!change.tuneUp) return "Type the tune-up that they have.";
    if (used.includes(null)) return `First correct the markets “${this.rows[used.indexOf(null)].markets}”.`;
    if (!used.flat().some((key) => change.chosen.includes(key ?? ""))) return "None of these rows is used there.";
    this.apply("tune_up", (row) => withTuneUpIn(row, change));
    return "";
  }

  /**
   * As one step to undo.
   * @param {string} column Where the focus goes.
   * @param {(row: Part) => Part[]} replace
   */
  apply(column, replace) {
    const ids = new Set(this.rows.map(({ id }) => id));
    const first = this.#radio.grid.rows.findIndex((/** @type {Part} */ { id }) => ids.has(id));
    /** @param {RadioState} radio */
    const change = (radio) => {
      radio.rows = withModes(radio.rows).flatMap((/** @type {Part} */ row) => (ids.has(row.id) ? replace(row) : [row]));
    };
    this.dialog.close();
    // A tune-up that was copied down is from here on the row's own.
    this.#radio.grid.settleCopies();
    this.#radio.edit(change, ["rows", first, column]);
    if (!this.markets.shown) return;
    this.#radio.showOnly(this.markets.shown);
    this.#radio.grid.focus({ row: first, column: this.#radio.grid.columnOf(column) });
  }
}
