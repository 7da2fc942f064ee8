// What a merge must know of markets: a row that was split is still the channel that the other side went on editing.
import { fingerprint } from "./merge.js";
import { areSameMarkets, wordsOf } from "./row_markets.js";

/** @import { Part, RadioState } from "./parts.js" */

const OF_CHANNEL = ["mode", "frequency_mhz", "antenna_port"];

/**
 * What one side changed in a row also reaches the part of it that the other split off for some markets. That part is
 * given to the base and to the editing side, so that it merges as any row does. The radios are changed in place.
 * @param {RadioState} was
 * @param {RadioState} my
 * @param {RadioState} their
 */
export function followSplitRows(was, my, their) {
  const known = new Set(was.rows.map(({ id }) => id));
  const rests = was.rows.flatMap((old) => restOfBothSplits(old, known, [my, their]));
  for (const [splitting, editing] of [
    [my, their],
    [their, my],
  ]) {
    const added = splitting.rows.filter(({ id }) => !known.has(id) && !editing.rows.some((row) => row.id === id));
    for (const part of added) {
      const whole = was.rows.find((old) => known.has(old.id) && isSplit(old, part, splitting));
      const edited = editing.rows.find(({ id }) => id === whole?.id);
      if (!whole || !edited || fingerprint(edited) === fingerprint(whole)) continue;
      const own = { id: part.id, key: part.key, markets: part.markets };
      was.rows.push({ ...whole, ...own });
      editing.rows.splice(editing.rows.indexOf(edited) + 1, 0, { ...edited, ...own });
    }
  }
  for (const { id, markets } of rests) {
    for (const row of [...my.rows, ...their.rows].filter((each) => each.id === id)) row.markets = markets;
  }
}

/**
 * Where each side split other markets off one row, it is left with those that neither took.
 * @param {Part} old
 * @param {Set<string>} known
 * @param {RadioState[]} sides
 */
function restOfBothSplits(old, known, sides) {
  const [mine, theirs] = sides.map((side) => {
    const parts = side.rows.filter((row) => !known.has(row.id) && isSplit(old, row, side));
    return { taken: parts.flatMap(wordsOf), left: side.rows.filter(({ id }) => id === old.id).flatMap(wordsOf) };
  });
  const left = mine.left.filter((key) => theirs.left.includes(key));
  // Any other difference, such as a market that one side took away, is for a person to settle.
  /** @type {(side: typeof mine, other: typeof mine) => boolean} */
  const isExplained = (side, other) =>
    other.taken.length > 0 && [...left, ...other.taken].sort().join() === [...side.left].sort().join();
  const isClear = left.length > 0 && isExplained(mine, theirs) && isExplained(theirs, mine);
  return isClear ? [{ id: old.id, markets: left.join("; ") }] : [];
}

/**
 * @param {Part} old
 * @param {Part} part
 * @param {RadioState} splitting
 */
function isSplit(old, part, splitting) {
  /** @param {Part} row */
  const isAlike = (row) => OF_CHANNEL.every((name) => (row[name] ?? "") === (part[name] ?? ""));
  const rest = part.markets && isAlike(old) && splitting.rows.find(({ id }) => id === old.id);
  return Boolean(rest && !areSameMarkets(rest, old) && !areSameMarkets(rest, part));
}
