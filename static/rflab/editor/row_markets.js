// The markets that a row is marked for. An empty cell means all of them.
import { newId } from "./state.js";

/** @import { Part } from "./parts.js" */

/** @type {Map<string, string>} */
const spellings = new Map();

/**
 * The server reads a lab's own words, such as "US/Canada", and says which keys each text stands for.
 * @param {Record<string, string>} read
 */
export function learnSpellings(read = {}) {
  for (const [typed, keys] of Object.entries(read)) spellings.set(typed, keys);
}

/**
 * @param {Part} row
 * @returns {string[]}
 */
export function wordsOf({ markets = "" }) {
  return (spellings.get(markets) ?? markets).toLowerCase().match(/[^\s;,]+/g) ?? [];
}

/**
 * @param {Part} one
 * @param {Part} other
 */
export const areSameMarkets = (one, other) => wordsOf(one).sort().join() === wordsOf(other).sort().join();

/**
 * The keys of the markets that use a row, or null if its cell is not understood.
 * @param {Part} row
 * @param {string[]} all
 */
export function marketsOf(row, all) {
  const words = wordsOf(row);
  if (words.some((word) => !all.includes(word))) return null;
  return all.filter((key) => !words.length || words.includes(key));
}

/**
 * @param {string[]} keys
 * @param {string[]} all
 */
export const markOf = (keys, all) => (keys.length === all.length ? "" : keys.join("; "));

/**
 * A row with another tune-up in the `chosen` markets: itself for the rest of its markets, and a new row for those.
 * @param {Part} row Its mode is spelled out, and its markets are understood.
 * @param {{ chosen: string[], all: string[], tuneUp: string }} change
 * @returns {Part[]}
 */
export function withTuneUpIn(row, { chosen, all, tuneUp }) {
  const used = marketsOf(row, all) ?? [];
  const there = used.filter((key) => chosen.includes(key));
  const rest = used.filter((key) => !chosen.includes(key));
  if (!there.length) return [row];
  if (!rest.length) return [{ ...row, tune_up: tuneUp }];
  const { key, ...cells } = row;
  return [
    { ...row, markets: markOf(rest, all) },
    { ...cells, id: newId(), markets: markOf(there, all), tune_up: tuneUp },
  ];
}
