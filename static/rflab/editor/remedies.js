// Where two values cannot both stand, the page replaces neither by itself. It offers to, beside the server's error.
import { OF_MODE } from "./channels.js";
import { withModes } from "./state.js";

/** @import { Part, RadioState } from "./parts.js" */

/**
 * @typedef {object} Remedy
 * @property {string} key The same for the errors that one click corrects.
 * @property {string} text
 * @property {(radio: RadioState) => void} apply To the radio as it is at the click.
 */

/**
 * A duty cycle and its like belong to the whole mode.
 * @param {RadioState} radio
 * @param {number} index
 * @param {string} name
 * @returns {Remedy[]}
 */
function oneValueForMode(radio, index, name) {
  /** @type {string | undefined} */
  const mode = withModes(radio.rows)[index]?.mode;
  /** @param {RadioState} state */
  const stating = ({ rows }) => {
    /** @type {Part[]} */
    const spelled = withModes(rows);
    return rows.filter((row, at) => spelled[at].mode === mode && row[name]?.trim());
  };
  const values = new Set(stating(radio).map((row) => row[name].trim()));
  if (values.size < 2) return [];
  return [...values].map((value) => ({
    key: JSON.stringify([radio.id, mode, name, value]),
    text: `Use ${value} for all of ${mode || "the mode"}`,
    apply: (state) => {
      for (const row of stating(state)) row[name] = value;
    },
  }));
}

/**
 * @param {Part | undefined} part A radio, or one of its antennas.
 * @returns {Remedy[]}
 */
function positionsForDistance(part) {
  if (!part?.distance_mm || !part.positions_mm) return [];
  /** @param {RadioState} state */
  const apply = (state) => {
    const placed = [state, ...state.antennas].find(({ id }) => id === part.id);
    if (placed) placed.distance_mm = "";
  };
  return [{ key: part.id, text: `Use the faces and edges in place of ${part.distance_mm} mm`, apply }];
}

/**
 * @param {RadioState} radio
 * @param {string[]} place Of an error, such as ["rows", "3", "duty_percent"].
 * @returns {Remedy[]}
 */
export function remediesAt(radio, [first, index, name]) {
  if (first === "rows" && OF_MODE.includes(name)) return oneValueForMode(radio, Number(index), name);
  if (first === "antennas" && name === "positions_mm") return positionsForDistance(radio.antennas[Number(index)]);
  return first === "positions_mm" ? positionsForDistance(radio) : [];
}
