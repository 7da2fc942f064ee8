// What a merge knows of modes, of radios that transmit together, and of undo.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { mergeStep } from "../../static/rflab/editor/merge_device.js";
import {
  afterEdits,
  column,
  deviceOf,
  edited,
  inWords,
  merged,
  plainRadio,
  radioWithAntennas,
  renameAntenna,
  replaceInColumn,
  TURNS,
  together,
  type,
} from "./devices.js";

/** @import { Device, Radio } from "./devices.js" */

/** @type {(old: string, name: string) => (radio: Radio) => void} */
const renameMode = (old, name) => (radio) => replaceInColumn(radio, "mode", old, name);

/** @param {Radio} radio */
const addRow = (radio) => radio.rows.splice(1, 0, { id: "new", mode: "1M", frequency_mhz: "2426" });

for (const { who, inTurn, either } of TURNS) {
  describe(`a mode that is changed by ${who}`, () => {
    test("gives its new name to the row that the other added", () => {
      const { radio, asked } = inTurn(plainRadio(), renameMode("1M", "Coded"), addRow);
      assert.deepEqual(column(radio.rows, "mode"), ["Coded", "Coded", "Coded", "2M"]);
      assert.deepEqual(asked, []);
    });

    test("is not renamed by a new name on only some of its rows", () => {
      const { radio } = inTurn(plainRadio(), type("ble-low", { mode: "Coded" }), addRow);
      assert.deepEqual(column(radio.rows, "mode"), ["Coded", "1M", "1M", "2M"]);
    });

    test("is not renamed by moving its rows into another mode", () => {
      const { radio } = inTurn(plainRadio(), renameMode("1M", "2M"), addRow);
      assert.deepEqual(column(radio.rows, "mode"), ["2M", "1M", "2M", "2M"]);
    });

    test("keeps under its new name the duty cycle that the other typed", () => {
      const { radio, asked } = inTurn(plainRadio(), renameMode("1M", "Coded"), type("ble-low", { duty_percent: "10" }));
      assert.deepEqual(column(radio.rows, "mode"), ["Coded", "Coded", "2M"]);
      assert.deepEqual(column(radio.rows, "duty_percent"), ["10", "", ""]);
      assert.deepEqual(asked, []);
    });

    test("loses a row that the other removed, though it was renamed", () => {
      const { radio, asked } = inTurn(plainRadio(), renameMode("1M", "Coded"), (other) => other.rows.shift());
      assert.deepEqual(column(radio.rows, "id"), ["ble-high", "ble-fast"]);
      assert.deepEqual(asked, []);
    });

    test("does not take the other's duty cycle along with a row that leaves it", () => {
      const { asked } = inTurn(plainRadio(), type("ble-low", { mode: "2M" }), type("ble-low", { duty_percent: "10" }));
      assert.deepEqual(asked, [`ble-low duty_percent: ${either("", "10")}`]);
    });

    test("takes the other's tune-up along with a row that leaves it", () => {
      const { radio, asked } = inTurn(plainRadio(), type("ble-low", { mode: "2M" }), type("ble-low", { tune_up: "9" }));
      assert.deepEqual(radio.rows[0], { id: "ble-low", mode: "2M", frequency_mhz: "2402", tune_up: "9" });
      assert.deepEqual(asked, []);
    });

    test("takes its own duty cycle along with a row that leaves it", () => {
      const move = type("ble-low", { mode: "2M", duty_percent: "10" });
      const { radio, asked } = inTurn(plainRadio(), move, type("ble-low", { tune_up: "9" }));
      assert.equal(radio.rows[0].duty_percent, "10");
      assert.deepEqual(asked, []);
    });
  });
}

test("two new names for one mode are asked about on each of its rows", () => {
  const { asked } = afterEdits(plainRadio(), renameMode("1M", "Coded"), renameMode("1M", "Slow"));
  assert.deepEqual(asked, ["ble-high mode: Coded or Slow", "ble-low mode: Coded or Slow"]);
});

describe("a row that I emptied", () => {
  const empty = type("ble-high", { mode: "", frequency_mhz: "", tune_up: "" });

  test("is asked about as removed, and whole, if they changed it", () => {
    const { radio, asked } = afterEdits(plainRadio(), empty, type("ble-high", { peak_dbm: "3" }));
    assert.deepEqual(radio.rows[1], { id: "ble-high", mode: "1M", frequency_mhz: "2480", tune_up: "5", peak_dbm: "3" });
    assert.deepEqual(asked, ["ble-high removed by me"]);
  });

  test("goes if they removed it", () => {
    const { radio, asked } = afterEdits(plainRadio(), empty, (other) => other.rows.splice(1, 1));
    assert.deepEqual(column(radio.rows, "id"), ["ble-low", "ble-fast"]);
    assert.deepEqual(asked, []);
  });

  test("stays on the page to be typed in if they left it alone", () => {
    const { radio, asked } = afterEdits(plainRadio(), empty, type("ble-low", { tune_up: "9" }));
    assert.deepEqual(column(radio.rows, "tune_up"), ["9", "", "6"]);
    assert.deepEqual(asked, []);
  });
});

describe("which radios transmit together", () => {
  const UNDECLARED = together("undeclared");
  const NEVER = together("never");
  const BOTH = together("groups", ["ble", "lora"]);
  const APART = JSON.stringify([{ radios: ["ble", "lora"], position: "", peak_separation_mm: "40" }]);

  /** @type {(ids: string, groups: string, separations?: string) => Device} */
  const having = (ids, groups, separations = "[]") => ({
    ...deviceOf(...ids.split(" ").map((id) => plainRadio(id))),
    groups,
    separations,
  });

  test("comes in from someone who saw every radio", () => {
    const base = having("ble lora", UNDECLARED);
    const { state, conflicts } = merged(base, { ...base, product: "Key" }, having("ble lora", NEVER));
    assert.deepEqual(state, { ...having("ble lora", NEVER), product: "Key" });
    assert.deepEqual(conflicts, []);
  });

  test("comes in with a radio from the person who added it", () => {
    const { state, conflicts } = merged(having("ble", UNDECLARED), having("ble", UNDECLARED), having("ble lora", BOTH));
    assert.equal(state.groups, BOTH);
    assert.deepEqual(conflicts, []);
  });

  test("is asked once if both said it differently", () => {
    const { conflicts } = merged(
      having("ble lora", UNDECLARED),
      having("ble lora", NEVER),
      having("ble lora nfc", BOTH),
    );
    assert.deepEqual(conflicts.map(inWords), [`device groups: ${NEVER} or ${BOTH}`]);
  });

  test("is asked if I said it without the radio that they added", () => {
    const base = having("ble lora", UNDECLARED);
    const { conflicts } = merged(base, having("ble lora", NEVER), having("ble lora nfc", UNDECLARED));
    assert.deepEqual(conflicts.map(inWords), [`device groups: ${NEVER} or ${UNDECLARED}`]);
  });

  test("is asked, and stays mine until then, if they said it without the radio that I added", () => {
    const base = having("ble lora", UNDECLARED);
    const { state, conflicts } = merged(base, having("ble lora nfc", UNDECLARED), having("ble lora", NEVER));
    assert.equal(state.groups, UNDECLARED);
    assert.deepEqual(conflicts.map(inWords), [`device groups: ${UNDECLARED} or ${NEVER}`]);
  });

  test("is asked if each added a radio, though neither changed it", () => {
    const { conflicts } = merged(having("ble lora", BOTH), having("ble lora nfc", BOTH), having("ble lora uwb", BOTH));
    assert.deepEqual(conflicts.map(inWords), [`device groups: ${BOTH} or ${BOTH}`]);
  });

  test("is not asked if each added a radio and nothing is declared", () => {
    const { state, conflicts } = merged(
      having("ble", UNDECLARED),
      having("ble nfc", UNDECLARED),
      having("ble uwb", UNDECLARED),
    );
    assert.deepEqual(state, having("ble uwb nfc", UNDECLARED));
    assert.deepEqual(conflicts, []);
  });

  test("is not asked of a single radio", () => {
    const { state, conflicts } = merged(
      having("ble lora", UNDECLARED),
      having("ble lora", NEVER),
      having("nfc", UNDECLARED),
    );
    assert.deepEqual(state, having("nfc", NEVER));
    assert.deepEqual(conflicts, []);
  });

  test("is asked, with the distances, if a radio that they removed may stay", () => {
    const base = having("ble lora", BOTH, APART);
    const mine = edited(base, ({ radios }) => type("lora-low", { tune_up: "9" })(radios[1]));
    const { state, conflicts } = merged(base, mine, having("ble", UNDECLARED));
    assert.deepEqual(state, mine);
    assert.deepEqual(conflicts.map(inWords), [
      "lora removed by them",
      `device separations: ${APART} or []`,
      `device groups: ${BOTH} or ${UNDECLARED}`,
    ]);
  });
});

describe("a step of undo, after their save", () => {
  const stored = plainRadio();
  const step = edited(stored, type("ble-low", { tune_up: "1" }));

  test("takes back my edit and leaves theirs", () => {
    const now = edited(stored, type("ble-high", { tune_up: "9" }));
    assert.deepEqual(column(mergeStep(stored, step, now).rows, "tune_up"), ["1", "9", "6"]);
  });

  test("does not bring back a value that they replaced, unless it is still to be chosen", () => {
    const now = edited(stored, type("ble-low", { tune_up: "9" }));
    const open = [{ path: ["ble", "ble-low"], name: "tune_up" }];
    assert.deepEqual(column(mergeStep(stored, step, now).rows, "tune_up"), ["9", "5", "6"]);
    assert.deepEqual(column(mergeStep(stored, step, now, open).rows, "tune_up"), ["1", "5", "6"]);
  });

  test("does not bring back a row that they removed, unless it is still to be chosen", () => {
    const now = edited(stored, (radio) => radio.rows.shift());
    const open = [{ path: ["ble", "ble-low"], removedBy: "them" }];
    assert.deepEqual(column(mergeStep(stored, step, now).rows, "tune_up"), ["5", "6"]);
    assert.deepEqual(column(mergeStep(stored, step, now, open).rows, "tune_up"), ["1", "5", "6"]);
    assert.deepEqual(column(mergeStep(stored, stored, now, open).rows, "tune_up"), ["4", "5", "6"]);
  });

  test("takes their name for an antenna that both renamed, on the rows that are left", () => {
    const renamed = edited(radioWithAntennas(), (radio) => {
      radio.rows.push({ id: "new", mode: "HT20", antenna_port: "Ant 2" });
      renameAntenna(radio, "b", "Aux");
    });
    const now = edited(radioWithAntennas(), (radio) => {
      radio.rows.pop();
      renameAntenna(radio, "b", "Rear");
    });
    const { rows } = mergeStep(radioWithAntennas(), renamed, now);
    assert.deepEqual(column(rows, "antenna_port"), ["Ant 1", "Rear", "Ant 1", "Rear"]);
  });

  test("keeps a row with an empty mode in its mode when theirs comes above it", () => {
    const typed = edited(stored, type("ble-high", { mode: "" }));
    const now = edited(stored, (radio) => radio.rows.splice(1, 0, { id: "new", mode: "Coded" }));
    assert.deepEqual(column(mergeStep(stored, typed, now).rows, "mode"), ["1M", "Coded", "1M", "2M"]);
  });
});
