// New radios and coils that start from a plan, or from a radio that is on the page.
import { newId } from "./state.js";

/** @import { CoilState, Part, RadioState } from "./parts.js" */

/**
 * @param {string} name
 * @param {string[]} taken
 */
export function freeName(name, taken) {
  const stem = name.replace(/ \d$/, "");
  // The number of "Wi-Fi 5" is no count, unless there is a "Wi-Fi".
  const counted = taken.includes(stem) ? stem : name;
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${counted} ${count}`;
  return free;
}

/** @param {Part} part */
const anew = ({ key, ...part }) => ({ ...part, id: newId() });

/**
 * @param {RadioState} radio
 * @param {string[]} taken
 */
export function copyOf(radio, taken) {
  const name = freeName(radio.name.trim() || "Radio", taken);
  return { ...anew(radio), name, antennas: radio.antennas.map(anew), rows: radio.rows.map(anew) };
}

/**
 * The plan, with what the radio says that is also true of a coil. Several channels do not say where it was measured.
 * @param {CoilState} plan
 * @param {RadioState} radio
 */
export function coilFrom(plan, radio) {
  const frequencies = new Set(radio.rows.map((row) => row.frequency_mhz?.trim()).filter(Boolean));
  const frequency_mhz = frequencies.size === 1 ? [...frequencies][0] : "";
  return {
    ...plan,
    name: radio.name,
    housing: radio.housing ?? "",
    distance_mm: radio.distance_mm || plan.distance_mm,
    readings: plan.readings.map((reading) => ({ ...reading, frequency_mhz })),
  };
}
