// The server's results for the coils' readings. They are summed, so one that changes takes away those of its whole coil.
import { fingerprint } from "./merge.js";
import { filledReadings } from "./readings.js";

/** @import { Coil } from "./coil.js" */
/** @import { CoilState } from "./parts.js" */
/** @typedef {{ coils: CoilState[], [name: string]: any }} State */
/** @typedef {{ cells: object[], marks: { name: string, severity: string, message: string }[] }} Result */

/**
 * @param {State} state
 * @param {CoilState} coil
 */
function inputsOf(state, { readings }) {
  const markets = Object.entries(state).filter(([name, text]) => text && (name.includes("-") || name === "population"));
  return markets.sort().join() + fingerprint({ readings });
}

export class CoilOutcome {
  /** @type {Map<string, { inputs: string, results: Map<string, Result> }>} */
  #coils = new Map();
  /** @type {string[]} */
  #markets = [];

  /**
   * @param {{ markets: string[], surveys: Result[][] }} answer Of the state `asked`.
   * @param {State} asked
   * @param {State} shown That state as the page has it, if a save has tidied it.
   */
  take({ markets, surveys }, asked, shown = asked) {
    this.#markets = markets;
    this.#coils.clear();
    asked.coils.forEach((coil, at) => {
      const results = new Map(filledReadings(coil.readings).map(({ id }, index) => [id, surveys[at][index]]));
      this.#coils.set(coil.id, { inputs: inputsOf(shown, shown.coils[at]), results });
    });
  }

  /**
   * @param {Coil[]} coils
   * @param {State} state
   */
  show(coils, state) {
    coils.forEach((coil, at) => {
      const known = this.#coils.get(coil.id);
      const holds = known?.inputs === inputsOf(state, state.coils[at]);
      coil.grid.showResults(this.#markets, (/** @type {string} */ id) => {
        const result = holds ? known.results.get(id) : undefined;
        return (
          result && { ...result, marks: result.marks.map((mark) => ({ ...mark, name: coil.shownName(mark.name) })) }
        );
      });
    });
  }
}
