// The rows that a grid hides while it shows one market. They keep their places, so that a path still names its row.
import { isFilled } from "./channels.js";
import { fingerprint } from "./merge.js";
import { withModes } from "./state.js";

/** @import { Part } from "./parts.js" */
/** @typedef {{ key: string, name: string, uses: (row: Part) => boolean }} ShownMarket */

// An empty cell would continue the mode above.
const NO_MODE = "-";

export class RowFilter {
  /** @type {ShownMarket | null} */
  market = null;
  /** @type {Set<string>} */
  #hidden = new Set();

  /**
   * Only this hides rows. One that is edited out of the market stays in sight, as in a spreadsheet.
   * @param {ShownMarket | null} market
   * @param {Part[]} rows
   */
  choose(market, rows) {
    this.market = market;
    this.#hidden = new Set(rows.filter((row) => market && !market.uses(row)).map(({ id }) => id));
  }

  /** @param {Part | undefined} row */
  hides(row) {
    return this.#hidden.has(row?.id ?? "");
  }

  get count() {
    return this.#hidden.size;
  }

  get sentence() {
    const hidden = `${this.count} ${this.count > 1 ? "rows of other markets are" : "row of other markets is"} hidden. `;
    return `${this.count ? hidden : ""}A new row is for ${this.market?.name}. A change to a row holds in all of its markets.`;
  }

  /** For a question about removing rows that may be hidden. */
  get warning() {
    return this.count ? ", those of the other markets too" : "";
  }

  /**
   * Take in new rows: show those that are in the market by now, and spell out each mode that only a hidden row names.
   * @param {Part[]} rows
   */
  follow(rows) {
    this.#hidden = new Set(rows.filter((row) => this.hides(row) && !this.market?.uses(row)).map(({ id }) => id));
    for (const { at, meant } of this.misleadingModes(rows)) rows[at].mode = meant;
  }

  /**
   * The rows in sight whose empty mode continues another one than it seems to.
   * @param {Part[]} rows
   */
  *misleadingModes(rows) {
    let meant = NO_MODE;
    let seen = NO_MODE;
    for (const [at, row] of this.count ? rows.entries() : []) {
      if (!row.mode?.trim() && meant !== seen && !this.hides(row) && isFilled(row)) yield { at, meant, seen };
      // The caller may have filled it in.
      const mode = row.mode?.trim();
      meant = mode || meant;
      if (!this.hides(row)) seen = mode || seen;
    }
  }

  /**
   * Call before a mode is typed, which the hidden rows below would continue.
   * @param {Part[]} rows
   */
  keepHiddenModes(rows) {
    for (const [at, { mode }] of this.count ? withModes(rows).entries() : []) {
      if (this.hides(rows[at])) rows[at].mode = mode || NO_MODE;
    }
  }

  /**
   * Whether going from `rows` to `next` would change or remove a row without its being seen.
   * @param {Part[]} rows
   * @param {Part[]} next
   */
  wouldHideChange(rows, next) {
    /** @param {Part} row */
    const said = (row) => fingerprint(row.mode === NO_MODE ? { ...row, mode: "" } : row);
    /** @type {Map<string, Part>} */
    const after = new Map(withModes(next).map((/** @type {Part} */ row) => [row.id, row]));
    return withModes(rows).some((/** @type {Part} */ row) => {
      const changed = after.get(row.id);
      return this.hides(row) && (!changed || (said(changed) !== said(row) && !this.market?.uses(changed)));
    });
  }
}
