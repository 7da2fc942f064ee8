// What a merge knows of coils, their readings and housings.
import assert from "node:assert/strict";
import { test } from "node:test";
import { mergeDevices, mergeStep } from "../../static/rflab/editor/merge_device.js";
import { fromOwnSave, fromServer, toServer } from "../../static/rflab/editor/state.js";
import { deviceOf, plainRadio, together } from "./devices.js";

/** @typedef {(device: any) => unknown} Edit */

function coil(id = "pad") {
  const row = { probe_distance_mm: "200", frequency_mhz: "0.1277", e_v_m: "3", h_a_m: "0.2" };
  const readings = ["Top", "Left"].map((place) => ({ ...row, id: `${id}-${place}`, probe_position: place }));
  return { id, name: id, readings };
}

/** @returns {any} */
const charger = () => ({ ...deviceOf(plainRadio()), coils: [coil()], housings: [{ id: "case", name: "Case" }] });

/** @param {Edit} edit */
function after(edit) {
  const device = charger();
  edit(device);
  return device;
}

/** @type {(at: number, cells: Record<string, string>) => Edit} */
const type = (at, cells) => (device) => Object.assign(device.coils[0].readings[at], cells);

for (const isMineFirst of [true, false]) {
  const who = isMineFirst ? "I" : "they";
  /** @type {(first: Edit, second: Edit) => { state: any, conflicts: any[], asked: string[] }} */
  const merged = (first, second) => {
    const [mine, theirs] = (isMineFirst ? [first, second] : [second, first]).map(after);
    const { state, conflicts } = mergeDevices(charger(), mine, theirs);
    const asked = conflicts.map((/** @type {any} */ { path, name }) => [path.at(-1), name].join(" ").trim());
    return { state, conflicts, asked };
  };

  test(`a frequency and a first load that ${who} gave join the other's reading`, () => {
    const { state, asked } = merged(type(0, { frequency_mhz: "0.13", load: "Full" }), type(0, { e_v_m: "9" }));
    const { frequency_mhz, load, e_v_m } = state.coils[0].readings[0];
    assert.deepEqual([frequency_mhz, load, e_v_m, asked], ["0.13", "Full", "9", []]);
  });

  test(`a reading does not follow its row to where ${who} moved it`, () => {
    for (const moved of [type(0, { probe_position: "Back" }), type(0, { probe_distance_mm: "150" })]) {
      assert.deepEqual(merged(moved, type(0, { e_v_m: "1" })).asked, ["pad-Top e_v_m"]);
    }
  });

  test(`a unit that ${who} changed and the other's figure are one decision`, () => {
    const { conflicts, asked } = merged(type(0, { h_a_m: "", b_ut: "0.2" }), type(0, { h_a_m: "0.5" }));
    assert.deepEqual(asked.sort(), ["pad-Top b_ut", "pad-Top h_a_m"]);
    assert.ok(conflicts[0].decision && conflicts[0].decision === conflicts[1].decision);
  });

  test(`a coil that ${who} removed is kept while the other has changed it`, () => {
    const { state, asked } = merged((device) => device.coils.pop(), type(1, { e_v_m: "9" }));
    assert.equal(state.coils[0].readings[1].e_v_m, "9");
    assert.ok(asked.includes("pad"));
  });

  test(`"never together", which ${who} said, does not cover the other's new coil`, () => {
    const never = (/** @type {any} */ device) => Object.assign(device, { groups: together("never") });
    assert.deepEqual(merged(never, (device) => device.coils.push(coil("second"))).asked, ["groups"]);
  });

  test(`a housing that ${who} renamed keeps the other's identifier`, () => {
    const { state, asked } = merged(
      (device) => Object.assign(device.housings[0], { name: "Dock" }),
      (device) => Object.assign(device.housings[0], { model: "D1" }),
    );
    assert.deepEqual([state.housings, asked], [[{ id: "case", name: "Dock", model: "D1" }], []]);
  });
}

test("a reading that I emptied and they changed is asked about whole", () => {
  const mine = after((device) => device.coils[0].readings.splice(0, 1, { id: "pad-Top" }));
  const { state, conflicts } = mergeDevices(charger(), mine, after(type(0, { load: "Full" })));
  assert.deepEqual([conflicts.length, conflicts[0].removedBy, state.coils[0].readings[0].e_v_m], [1, "me", "3"]);
});

test("an undo step takes in their reading", () => {
  const [step, now] = [type(0, { e_v_m: "4" }), type(1, { e_v_m: "5" })].map((edit) => after(edit).coils[0]);
  const { readings } = mergeStep(coil(), step, now);
  assert.deepEqual([readings[0].e_v_m, readings[1].e_v_m], ["4", "5"]);
});

test("a blank row is not sent, and the others keep their ids through the save", () => {
  const sent = after((device) => device.coils[0].readings.unshift({ id: "blank", load: "" }));
  sent.groups = together("groups", ["ble", "pad"]);
  const posted = JSON.parse(toServer(sent, charger(), 1));
  assert.deepEqual([posted.coils[0].readings.length, posted.groups[0].radios], [2, [0, 1]]);
  const stored = fromOwnSave(posted, sent, [[0, 1, 2]]);
  assert.deepEqual([stored.coils[0].readings[0].id, stored.groups], ["pad-Top", sent.groups]);
});

test("a housing that both listed is one, however each spelled it", () => {
  const theirs = JSON.parse(toServer(charger(), charger(), 1));
  theirs.housings[0].name = "CASE";
  const base = after((device) => device.housings.pop());
  assert.equal(fromServer(theirs, base, charger()).housings[0].id, "case");
});
