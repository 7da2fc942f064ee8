// The columns of a coil's readings, and what makes their grid differ from that of channels.
import { fingerprint } from "./merge.js";

/** @import { Part } from "./parts.js" */
/** @typedef {{ name: string, title: string, text?: boolean, hint?: string, set?: string, spreads?: boolean }} Column */

// A reading keeps its magnetic field under the name of its unit, so that no merge or undo can change the unit.
export const MAGNETIC = [
  { name: "h_a_m", title: "H (A/m)", set: "A/m" },
  { name: "b_ut", title: "B (µT)", set: "µT" },
  { name: "h_dbua_m", title: "H (dBµA/m)", set: "dBµA/m" },
];
/** @type {Column[]} */
const COLUMNS = [
  { name: "probe_position", title: "Position", text: true },
  { name: "load", title: "Load", text: true, spreads: true },
  { name: "probe_distance_mm", title: "Probe distance (mm)", spreads: true },
  { name: "frequency_mhz", title: "Frequency (MHz)", hint: "0.1277 or 127.7 kHz", spreads: true },
  { name: "e_v_m", title: "E (V/m)" },
  ...MAGNETIC,
];
const FIGURE = /^([<≤+−–.,\s-]*\d|[-–—/]*$|n\/?a$)/i;
const FRACTION = /^[<≤−-]?\s*\d*[.,]\d+(e[+-]?\d+)?$/i;
const UNDER_TEN_FRACTION = /^\d?[.,]\d*[1-9]\d*$/;
const QUANTITY = /[AV]\s*\/\s*m|Hz\b|[µμu]T\b|\bmG\b|field|\d\s*[cm]m\b/i;

/**
 * The server is sent only these, and counts only these.
 * @param {Part[]} readings
 */
export const filledReadings = (readings) => readings.filter(fingerprint);

/** @param {string} name */
export const isMagnetic = (name) => MAGNETIC.some((column) => column.name === name);

/** @param {Part} reading */
export function magneticText(reading) {
  const given = MAGNETIC.filter(({ name }) => reading[name]);
  return given.map(({ name, set }) => `${reading[name]} ${set}`).join(" and ");
}

/**
 * @param {string} text
 * @param {Column} column
 */
function fits(text, { name, text: isText }) {
  if (name === "probe_position") return !FRACTION.test(text) && !QUANTITY.test(text);
  if (isText) return !FRACTION.test(text);
  return FIGURE.test(text) && !(name === "probe_distance_mm" && UNDER_TEN_FRACTION.test(text));
}

/** @param {string} heading */
const spelling = (heading) => heading.replace(/[µμ]/g, "u").replace(/\s/g, "");

/**
 * A lab's table, with its own headings or with the positions across, would put figures under the wrong headings.
 * @param {string[][]} block
 * @param {Column[]} columns From the cell that it is pasted at.
 * @returns {{ cells: string[][], misfit?: string }} `cells` are without a line of the grid's own headings.
 */
export function checkBlock(block, columns) {
  const isHeaded =
    block.length > 1 && block[0].every((text, at) => spelling(text) === spelling(columns[at]?.title ?? ""));
  const cells = isHeaded ? block.slice(1) : block;
  for (const line of cells) {
    const at = line.findIndex((text, index) => text && !(columns[index] && fits(text, columns[index])));
    if (at < 0) continue;
    const place = columns[at] ? `under “${columns[at].title}”` : "beyond the last column";
    return { cells, misfit: `“${line[at].slice(0, 40)}” would stand ${place}.` };
  }
  return { cells };
}

export const READINGS = {
  list: "readings",
  noun: "readings",
  columns: COLUMNS,
  resultTitles: ["Result", "Of the limit"],
  skipsCopies: true,
  checkBlock,
  /**
   * The positions of one series follow each other, and the next series starts with one of them again.
   * @param {Part[]} rows
   * @param {number} from
   */
  *followers(rows, from) {
    const seen = new Set();
    for (const [at, row] of rows.entries()) {
      const position = row.probe_position?.trim().toLowerCase();
      const startsAnother = !position || seen.has(position);
      if (startsAnother && at > from) return;
      if (startsAnother) seen.clear();
      seen.add(position);
      if (at > from) yield at;
    }
  },
};
