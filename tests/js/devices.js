// Devices as the editor holds them, and the edits that its controls make to one.
import assert from "node:assert/strict";
import { mergeDevices } from "../../static/rflab/editor/merge_device.js";

/**
 * @typedef {Record<string, string>} Part A row or an antenna.
 * @typedef {{ id: string, antennas: Part[], rows: Part[], [field: string]: any }} Radio
 * @typedef {{ radios: Radio[], groups: string, separations: string, [field: string]: any }} Device
 * @typedef {{ path: string[], name?: string, mine?: string, theirs?: string, removedBy?: string, decision?: string }} Conflict
 * @typedef {{ state: Device, conflicts: Conflict[] }} Merged
 */

/**
 * @param {string} choice
 * @param {string[][]} groups The ids of the radios in each.
 */
export function together(choice, ...groups) {
  return JSON.stringify({ choice, groups: groups.map((radios) => ({ radios, antennas_apart: false })) });
}

/**
 * @param {Radio[]} radios
 * @returns {Device}
 */
export function deviceOf(...radios) {
  return { product: "Tag", radios, groups: together("undeclared"), separations: "[]" };
}

/**
 * Two modes, and the figures of its one antenna on the radio itself.
 * @returns {Radio}
 */
export function plainRadio(id = "ble") {
  const rows = [
    { id: `${id}-low`, mode: "1M", frequency_mhz: "2402", tune_up: "4" },
    { id: `${id}-high`, mode: "1M", frequency_mhz: "2480", tune_up: "5" },
    { id: `${id}-fast`, mode: "2M", frequency_mhz: "2440", tune_up: "6" },
  ];
  return { id, name: id, gain_dbi: "2", distance_mm: "5", antennas: [], rows };
}

/**
 * Two antennas, with two rows each.
 * @returns {Radio}
 */
export function radioWithAntennas() {
  const antennas = [
    { id: "a", name: "Ant 1", gain_dbi: "2", distance_mm: "5" },
    { id: "b", name: "Ant 2", gain_dbi: "6", distance_mm: "5" },
  ];
  const rows = [
    { id: "a-low", mode: "HT20", frequency_mhz: "2412", antenna_port: "Ant 1", tune_up: "10" },
    { id: "b-low", mode: "HT20", frequency_mhz: "2412", antenna_port: "Ant 2", tune_up: "11" },
    { id: "a-high", mode: "HT20", frequency_mhz: "2462", antenna_port: "Ant 1", tune_up: "12" },
    { id: "b-high", mode: "HT20", frequency_mhz: "2462", antenna_port: "Ant 2", tune_up: "13" },
  ];
  return { id: "wifi", name: "wifi", gain_dbi: "", distance_mm: "", antennas, rows };
}

/**
 * @param {Radio} radio
 * @param {string} id Of a row or an antenna.
 */
export function partOf(radio, id) {
  const found = [...radio.antennas, ...radio.rows].find((part) => part.id === id);
  assert.ok(found, `${radio.id} has no ${id}`);
  return found;
}

/**
 * @param {Part[]} parts
 * @param {string} name
 */
export const column = (parts, name) => parts.map((part) => part[name] ?? "");

/** @type {(id: string, cells: Part) => (radio: Radio) => void} */
export const type = (id, cells) => (radio) => Object.assign(partOf(radio, id), cells);

/** @type {(radio: Radio, name: string, old: string, text: string) => void} */
export function replaceInColumn(radio, name, old, text) {
  for (const row of radio.rows) if (row[name] === old) row[name] = text;
}

/** @type {(radio: Radio, id: string, name: string) => void} */
export function renameAntenna(radio, id, name) {
  const antenna = partOf(radio, id);
  replaceInColumn(radio, "antenna_port", antenna.name, name);
  antenna.name = name;
}

/** @type {(radio: Radio, id: string) => void} */
export function removeAntenna(radio, id) {
  const { name } = partOf(radio, id);
  radio.antennas = radio.antennas.filter((antenna) => antenna.id !== id);
  radio.rows = radio.rows.filter((row) => row.antenna_port !== name);
}

/**
 * As **Add an antenna** does: the radio's figures go to a first antenna, and the new one copies the last but for its SAR.
 * @type {(radio: Radio, id: string, name: string) => void}
 */
export function addAntenna(radio, id, name) {
  if (!radio.antennas.length) {
    /** @type {Part} */
    const first = { id: `${radio.id}-first`, name: "Ant 1" };
    for (const figure of ["gain_dbi", "distance_mm", "sar_1g_w_kg"]) {
      first[figure] = radio[figure] ?? "";
      radio[figure] = "";
    }
    radio.antennas.push(first);
    for (const row of radio.rows) row.antenna_port = first.name;
  }
  const last = radio.antennas[radio.antennas.length - 1];
  radio.antennas.push({ ...last, id, name, sar_1g_w_kg: "" });
  radio.rows = radio.rows.flatMap((row) =>
    row.antenna_port === last.name ? [row, { ...row, id: `${row.id}-${id}`, antenna_port: name }] : [row],
  );
}

/**
 * @template T
 * @param {T} original
 * @param {(copy: T) => unknown} edit
 */
export function edited(original, edit) {
  const copy = structuredClone(original);
  edit(copy);
  return copy;
}

/**
 * The page goes on using all three devices, so this also holds that the merge changes none of them.
 * @type {(base: Device, mine: Device, theirs: Device) => Merged}
 */
export function merged(base, mine, theirs) {
  const before = structuredClone([base, mine, theirs]);
  const result = mergeDevices(base, mine, theirs);
  assert.deepEqual([base, mine, theirs], before);
  return result;
}

/**
 * Two people edit a device's only radio. Each conflict is given in words.
 * @param {Radio} base
 * @param {(radio: Radio) => unknown} myEdit
 * @param {(radio: Radio) => unknown} theirEdit
 */
export function afterEdits(base, myEdit, theirEdit) {
  const mine = deviceOf(edited(base, myEdit));
  const theirs = deviceOf(edited(base, theirEdit));
  const { state, conflicts } = merged(deviceOf(base), mine, theirs);
  return { radio: state.radios[0], conflicts, asked: conflicts.map(inWords).sort() };
}

/** @param {Conflict} conflict */
export function inWords({ path, name, mine, theirs, removedBy }) {
  const id = path.at(-1) ?? "device";
  return removedBy ? `${id} removed by ${removedBy}` : `${id} ${name}: ${mine} or ${theirs}`;
}

/**
 * For a rule that holds whichever of the two people made which edit.
 * @type {{ who: string, inTurn: typeof afterEdits, either: (first: string, second: string) => string }[]}
 */
export const TURNS = [
  { who: "me", inTurn: afterEdits, either: (first, second) => `${first} or ${second}` },
  {
    who: "them",
    inTurn: (base, first, second) => afterEdits(base, second, first),
    either: (first, second) => `${second} or ${first}`,
  },
];
