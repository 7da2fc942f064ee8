// The columns of a radio's channels, and what makes their grid differ from that of readings.
import { areSameMarkets } from "./row_markets.js";

/** @import { Part } from "./parts.js" */
/**
 * @typedef {{ name: string, title: string, set?: string, hint?: string, blank?: string, list?: string }
 *   & Partial<Record<"text" | "rare" | "spreads" | "ofMode", boolean>>} Column
 */

export const MARKETS_SET = "Markets";
// A column with a `set` can be switched on and off. The switch of a `rare` one is shown with the radio's other details.
// What is typed in one that `spreads` is copied down. `blank` is what an empty cell means.
/** @type {Column[]} */
export const COLUMNS = [
  { name: "mode", title: "Mode", text: true },
  { name: "label", title: "Channel", text: true },
  { name: "frequency_mhz", title: "Frequency (MHz)" },
  { name: "bandwidth_mhz", title: "Bandwidth (MHz)", set: "Bandwidth", rare: true },
  { name: "antenna_port", title: "Antenna", text: true, set: "Antenna", rare: true },
  { name: "peak_dbm", title: "Peak (dBm)", set: "Peak" },
  { name: "average_dbm", title: "Average (dBm)", set: "Average" },
  { name: "field_dbuv_m", title: "Field (dBµV/m)", set: "Field strength" },
  { name: "field_distance_m", title: "Measured at (m)", set: "Field strength" },
  { name: "limit_dbm", title: "Output limit (dBm)", set: "Output limit" },
  { name: "tune_up", title: "Tune-up (dBm)", hint: "7.6~9.6 or 8±1", spreads: true },
  { name: "duty_percent", title: "Duty cycle (%)", set: "Duty cycle", ofMode: true },
  { name: "gain_dbi", title: "Channel gain (dBi)", set: "Gain per channel" },
  {
    name: "mimo",
    title: "Signals",
    text: true,
    set: "Signals",
    hint: "correlated",
    list: "signals",
    ofMode: true,
    rare: true,
  },
  { name: "streams", title: "Streams", set: "Streams", ofMode: true, rare: true },
  { name: "directional_gain_dbi", title: "Declared gain (dBi)", set: "Declared gain", ofMode: true, rare: true },
  { name: "cellular_band", title: "Cellular band", text: true, set: "Cellular band", ofMode: true, rare: true },
  { name: "eirp_limit_dbm", title: "EIRP limit (dBm)", set: "EIRP limit", ofMode: true, rare: true },
  { name: "markets", title: "Markets", text: true, set: MARKETS_SET, blank: "all", rare: true },
];
export const OF_MODE = COLUMNS.filter(({ ofMode }) => ofMode).map(({ name }) => name);

/**
 * A row's `id` says which channel it is, and is in no cell.
 * @param {Part} row
 */
export const isFilled = (row) => COLUMNS.some(({ name }) => row[name]);

/**
 * @param {Part[]} rows
 * @param {number} row
 */
export function modeOf(rows, row) {
  while (row >= 0 && !rows[row].mode?.trim()) row--;
  return rows[row]?.mode.trim() ?? "";
}

export const CHANNELS = {
  list: "rows",
  noun: "channels",
  columns: COLUMNS,
  /**
   * A mode's tune-up is usually one figure for each antenna, in the markets that it is typed for.
   * @param {Part[]} rows
   * @param {number} from
   */
  *followers(rows, from) {
    const mode = modeOf(rows, from);
    const portOf = (/** @type {number} */ at) => rows[at].antenna_port?.trim() ?? "";
    for (let at = from + 1; rows[at]?.frequency_mhz && modeOf(rows, at) === mode; at++) {
      if (portOf(at) === portOf(from) && areSameMarkets(rows[at], rows[from])) yield at;
    }
  },
};
