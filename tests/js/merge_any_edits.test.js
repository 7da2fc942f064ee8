// What must hold of a merge whatever two people did. The edits are random, from fixed seeds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DISPUTED } from "../../static/rflab/editor/merge.js";
import {
  addAntenna,
  deviceOf,
  edited,
  merged,
  plainRadio,
  radioWithAntennas,
  removeAntenna,
  renameAntenna,
  replaceInColumn,
} from "./devices.js";

/** @import { Conflict, Device, Merged, Part, Radio } from "./devices.js" */
/** @typedef {Map<string | undefined, Record<string, any>>} Parts */

const SEEDS = 1000;
const MOST_EDITS = 6;
const BASE = deviceOf(plainRadio(), radioWithAntennas());
const FIGURES = ["gain_dbi", "distance_mm", "sar_1g_w_kg"];
const CELLS = ["frequency_mhz", "tune_up", "duty_percent"];
// So few that a name which one antenna gave up is often taken by another.
const ANTENNA_NAMES = ["Ant 1", "Ant 2", "Ant 3", "Aux"];

/** Someone whose every typed value is unlike any other, so that it can be looked for afterwards. */
class Person {
  /**
   * @param {string} name
   * @param {number} seed
   */
  constructor(name, seed) {
    this.name = name;
    this.random = Math.imul(seed, 0x9e3779b1);
    this.count = 0;
  }

  /** @param {number} limit */
  below(limit) {
    this.random = (Math.imul(this.random, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.random / 2 ** 32) * limit);
  }

  /** @type {<T>(items: T[]) => T} */
  pick = (items) => items[this.below(items.length)];

  text() {
    return `${this.name}#${this.count++}`;
  }

  /** @param {Radio} radio */
  antennaName(radio) {
    const taken = radio.antennas.length ? radio.antennas.map(({ name }) => name) : ["Ant 1"];
    return this.pick(ANTENNA_NAMES.filter((name) => !taken.includes(name))) ?? this.text();
  }

  /** @param {Device} device */
  edit(device) {
    for (let left = 1 + this.below(MOST_EDITS); left > 0; left--) this.pick(this.possibleEdits(device))();
  }

  /**
   * @param {Device} device
   * @returns {(() => unknown)[]}
   */
  possibleEdits(device) {
    const radio = this.pick(device.radios);
    const row = this.pick(radio.rows);
    const antenna = this.pick(radio.antennas);
    /** @type {(part: object, names: string[]) => () => unknown} */
    const type = (part, names) => () => Object.assign(part, { [this.pick(names)]: this.text() });
    const edits = [
      type(device, ["product"]),
      type(antenna ?? radio, FIGURES),
      () => device.radios.push(plainRadio(this.text())),
      () => addAntenna(radio, this.text(), this.antennaName(radio)),
    ];
    if (device.radios.length > 1) edits.push(() => device.radios.splice(device.radios.indexOf(radio), 1));
    if (antenna) edits.push(() => renameAntenna(radio, antenna.id, this.antennaName(radio)));
    if (radio.antennas.length > 1) edits.push(() => removeAntenna(radio, antenna.id));
    if (!row) return edits;
    return [
      ...edits,
      type(row, CELLS),
      type(row, ["mode"]),
      () => replaceInColumn(radio, "mode", row.mode, this.text()),
      () => radio.rows.splice(this.below(radio.rows.length), 0, { ...row, id: this.text(), tune_up: this.text() }),
      () => radio.rows.splice(radio.rows.indexOf(row), 1),
    ];
  }
}

/**
 * @param {string} rule
 * @param {(mine: Device, theirs: Device) => void} check
 */
function forAnyEdits(rule, check) {
  test(rule, () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const mine = edited(BASE, (device) => new Person("me", seed).edit(device));
      const theirs = edited(BASE, (device) => new Person("them", seed + SEEDS).edit(device));
      assert.doesNotThrow(() => check(mine, theirs), `seed ${seed}`);
    }
  });
}

/**
 * The device and all its parts, by their ids.
 * @param {Device} device
 * @returns {Parts}
 */
function partsOf(device) {
  const parts = device.radios.flatMap((radio) => [radio, ...radio.antennas, ...radio.rows]);
  return new Map([device, ...parts].map((part) => [part.id, part]));
}

/**
 * Without its empty cells, which a merge may add or leave out.
 * @param {Device} device
 */
const said = (device) => JSON.parse(JSON.stringify(device, (_, value) => (value === "" ? undefined : value)));

/** @type {(conflicts: Conflict[], id: string | undefined, name: string) => Conflict | undefined} */
const conflictAt = (conflicts, id, name) => conflicts.find((found) => found.path.at(-1) === id && found.name === name);

forAnyEdits("a merge with an unchanged side gives the other side", (mine, theirs) => {
  for (const [own, other, expected] of [
    [mine, BASE, mine],
    [BASE, theirs, theirs],
    [mine, mine, mine],
  ]) {
    const { state, conflicts } = merged(BASE, own, other);
    assert.deepEqual(said(state), said(expected));
    assert.deepEqual(conflicts, []);
  }
});

/**
 * A new name for a whole mode is no edit of its rows, so the other side is free to remove one or to move it.
 * @type {(id: string | undefined, renaming: Parts, other: Parts) => boolean}
 */
function hasLeftRenamedMode(id, renaming, other) {
  const rows = BASE.radios.flatMap((radio) => radio.rows);
  const mode = rows.find((row) => row.id === id)?.mode;
  if (!mode || other.get(id)?.mode === mode) return false;
  const stayed = rows.filter((row) => row.mode === mode && renaming.has(row.id));
  return stayed.every((row) => renaming.get(row.id)?.mode === renaming.get(id)?.mode);
}

/** @type {(result: Merged, id: string | undefined, name: string, text: string) => boolean} */
function isKeptOrOffered({ state, conflicts }, id, name, text) {
  const part = partsOf(state).get(id) ?? {};
  // Once a radio has antennas, its figures count only on them.
  /** @type {Part[]} */
  const places = FIGURES.includes(name) && part.antennas?.length ? part.antennas : [part];
  return places.some((place) => place[name] === text || conflictAt(conflicts, place.id, name)?.theirs === text);
}

forAnyEdits("a typed value stays where it was typed, or is offered there as a choice", (mine, theirs) => {
  const result = merged(BASE, mine, theirs);
  const sides = [partsOf(mine), partsOf(theirs)];
  for (const [own, other] of [sides, [...sides].reverse()]) {
    for (const [id, part] of own) {
      const typed = Object.entries(part).filter(([, text]) => typeof text === "string" && text.includes("#"));
      for (const [name, text] of typed) {
        if (name === "mode" && hasLeftRenamedMode(id, own, other)) continue;
        assert.ok(isKeptOrOffered(result, id, name, text), `${name} ${text} of ${id} is lost`);
      }
    }
  }
  assert.ok(!JSON.stringify(result).includes(JSON.stringify(DISPUTED)));
});

forAnyEdits("a removed part stays away, or is asked about", (mine, theirs) => {
  const { state, conflicts } = merged(BASE, mine, theirs);
  const kept = partsOf(state);
  const sides = [partsOf(mine), partsOf(theirs)];
  const asked = conflicts.filter(({ removedBy }) => removedBy).map(({ path }) => path.at(-1));
  for (const radio of BASE.radios) {
    for (const { id } of [radio, ...radio.antennas, ...radio.rows]) {
      if (sides.every((side) => side.has(id))) assert.ok(kept.has(id), `${id} is lost`);
      else if (kept.has(id)) assert.ok(asked.includes(id) || asked.includes(radio.id), `${id} is back`);
    }
  }
});

/**
 * Each row's id, with the ids of the antennas of the name that it gives.
 * @param {Device} device
 * @returns {[string, string[]][]}
 */
function antennasOfRows(device) {
  return device.radios.flatMap(({ rows, antennas }) =>
    rows.map((row) => [row.id, antennas.filter(({ name }) => name === row.antenna_port).map(({ id }) => id)]),
  );
}

forAnyEdits("no row passes to another antenna unasked", (mine, theirs) => {
  const { state, conflicts } = merged(BASE, mine, theirs);
  const kept = new Map(antennasOfRows(state));
  for (const [row, [antenna]] of [...antennasOfRows(mine), ...antennasOfRows(theirs)]) {
    const now = kept.get(row) ?? [];
    // The server refuses a row that names no antenna, and two antennas of one name.
    if (!antenna || now.length !== 1 || conflictAt(conflicts, row, "antenna_port")) continue;
    assert.equal(now[0], antenna, `${row} passed from ${antenna} to ${now[0]}`);
  }
});
