// What a merge must know of readings: a figure belongs to the place where it was measured, and to its unit.
import { DISPUTED } from "./merge.js";
import { MAGNETIC } from "./readings.js";

/** @import { CoilState, Part } from "./parts.js" */

const UNITS = MAGNETIC.map(({ name }) => name);
const MEASURED = ["e_v_m", ...UNITS];
const PLACE = ["probe_position", "load", "probe_distance_mm"];

/** @type {(one: Part, other: Part, name: string) => boolean} */
const differ = (one, other, name) => (one[name] ?? "") !== (other[name] ?? "");

/**
 * Mark in `was` the figures that one side typed for a row which the other moved, and fields that would have two units.
 * @param {CoilState} was
 * @param {CoilState} my
 * @param {CoilState} their
 * @returns {Map<string, string>} For each place that will be in conflict, the one decision that it is part of.
 */
export function disputeReadings(was, my, their) {
  const [olds, theirs] = [was, their].map(({ readings }) => new Map(readings.map((row) => [row.id, row])));
  const decisions = new Map();
  for (const mine of my.readings) {
    const other = theirs.get(mine.id);
    if (!other) continue;
    const old = olds.get(mine.id) ?? { id: mine.id };
    const changesUnit = [mine, other].every((side) => UNITS.some((name) => differ(side, old, name)));
    if (changesUnit && UNITS.filter((name) => mine[name] || other[name]).length > 1) {
      for (const name of UNITS) {
        old[name] = DISPUTED;
        decisions.set([mine.id, name].join(), `${mine.id} unit`);
      }
    }
    // A row that gets its first load or distance is still where it was.
    for (const column of PLACE.filter((name) => old[name] && differ(mine, other, name))) {
      const stayed = [mine, other].find((side) => !differ(side, old, column));
      for (const name of MEASURED) if (stayed && differ(stayed, old, name)) old[name] = DISPUTED;
    }
  }
  return decisions;
}
