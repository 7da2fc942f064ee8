// What a merge knows of antennas. The table under "Your work is kept" in docs/enter.md gives the rules.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import {
  addAntenna,
  afterEdits,
  column,
  edited,
  partOf,
  plainRadio,
  radioWithAntennas,
  removeAntenna,
  renameAntenna,
  TURNS,
  type,
} from "./devices.js";

/** @import { Radio } from "./devices.js" */

/** @type {(fields: Record<string, string>) => (radio: Radio) => void} */
const typeOnRadio = (fields) => (radio) => Object.assign(radio, fields);

/** @param {Radio} radio */
const addSecond = (radio) => addAntenna(radio, "second", "Ant 2");

/** @type {(cells: Record<string, string>) => (radio: Radio) => void} */
const addSecondWith = (cells) => (radio) => {
  addSecond(radio);
  type("second", cells)(radio);
};

/** @param {Radio} radio */
const removeSecond = (radio) => removeAntenna(radio, "b");

/** @param {Radio} radio */
const addRowToSecond = (radio) => radio.rows.push({ id: "new", mode: "HT20", antenna_port: "Ant 2" });

/** @type {(radio: Radio, id: string) => string} */
const portOf = (radio, id) => partOf(radio, id).antenna_port;

for (const { who, inTurn, either } of TURNS) {
  describe(`antennas that are added by ${who}`, () => {
    test("take the gain that the other gave a radio that had none", () => {
      const { radio, asked } = inTurn({ ...plainRadio(), gain_dbi: "" }, addSecond, typeOnRadio({ gain_dbi: "8" }));
      assert.deepEqual(column(radio.antennas, "gain_dbi"), ["8", "8"]);
      assert.equal(radio.gain_dbi, "");
      assert.deepEqual(asked, []);
    });

    test("are each asked about a gain that would replace theirs", () => {
      const { radio, asked } = inTurn(plainRadio(), addSecond, typeOnRadio({ gain_dbi: "8" }));
      assert.deepEqual(column(radio.antennas, "gain_dbi"), who === "me" ? ["2", "2"] : ["8", "8"]);
      assert.equal(radio.gain_dbi, "");
      assert.deepEqual(asked, [`ble-first gain_dbi: ${either("2", "8")}`, `second gain_dbi: ${either("2", "8")}`]);
    });

    test("are not asked about a gain that they already have", () => {
      const { asked } = inTurn(plainRadio(), addSecondWith({ gain_dbi: "8" }), typeOnRadio({ gain_dbi: "8" }));
      assert.deepEqual(asked, [`ble-first gain_dbi: ${either("2", "8")}`]);
    });

    test("are asked about a gain that would fill a cell that was cleared", () => {
      const { asked } = inTurn(plainRadio(), addSecondWith({ gain_dbi: "" }), typeOnRadio({ gain_dbi: "8" }));
      assert.deepEqual(asked, [`ble-first gain_dbi: ${either("2", "8")}`, `second gain_dbi: ${either("", "8")}`]);
    });

    test("are each asked about a new SAR if the old one was copied to them", () => {
      const measured = { sar_1g_w_kg: "0.4" };
      const { asked } = inTurn(
        { ...plainRadio(), ...measured },
        addSecondWith(measured),
        typeOnRadio({ sar_1g_w_kg: "1.7" }),
      );
      assert.deepEqual(
        asked,
        ["ble-first", "second"].map((id) => `${id} sar_1g_w_kg: ${either("0.4", "1.7")}`),
      );
    });

    test("do not share a SAR that was measured on the first", () => {
      const { radio, asked } = inTurn(plainRadio(), addSecond, typeOnRadio({ sar_1g_w_kg: "0.4" }));
      assert.deepEqual(column(radio.antennas, "sar_1g_w_kg"), ["0.4", ""]);
      assert.deepEqual(asked, []);
    });

    test("leave the other's tune-up on the first antenna's row", () => {
      const { radio, asked } = inTurn(plainRadio(), addSecond, type("ble-low", { tune_up: "9" }));
      assert.equal(portOf(radio, "ble-low"), "Ant 1");
      assert.deepEqual(column(radio.rows, "tune_up"), ["9", "4", "5", "5", "6", "6"]);
      assert.deepEqual(asked, []);
    });
  });

  describe(`a figure that is given to an antenna by ${who}`, () => {
    const shared = edited(radioWithAntennas(), (radio) => {
      radio.distance_mm = "20";
      partOf(radio, "a").distance_mm = "";
    });

    test("is asked about if it would hide the other's new figure for the radio", () => {
      const { asked } = inTurn(shared, type("a", { distance_mm: "30" }), typeOnRadio({ distance_mm: "10" }));
      assert.deepEqual(asked, [`a distance_mm: ${either("30", "10")}`]);
    });

    test("is not asked about if the antenna had one of its own already", () => {
      const { radio, asked } = inTurn(shared, type("b", { distance_mm: "30" }), typeOnRadio({ distance_mm: "10" }));
      assert.deepEqual([radio.distance_mm, ...column(radio.antennas, "distance_mm")], ["10", "", "30"]);
      assert.deepEqual(asked, []);
    });
  });

  describe(`an antenna that is renamed by ${who}`, () => {
    /** @param {Radio} radio */
    const rename = (radio) => renameAntenna(radio, "b", "Aux");

    test("gets the row that the other added to it", () => {
      const { radio, asked } = inTurn(radioWithAntennas(), rename, addRowToSecond);
      assert.deepEqual(column(radio.rows, "antenna_port"), ["Ant 1", "Aux", "Ant 1", "Aux", "Aux"]);
      assert.deepEqual(asked, []);
    });

    test("keeps the power that the other typed for it", () => {
      const { radio, asked } = inTurn(radioWithAntennas(), rename, type("b-low", { tune_up: "20" }));
      assert.deepEqual(column(radio.rows, "tune_up"), ["10", "20", "12", "13"]);
      assert.deepEqual(asked, []);
    });

    test("gets the row that the other added, when both gave it the same name", () => {
      const { radio, asked } = inTurn(radioWithAntennas(), rename, (other) => {
        addRowToSecond(other);
        rename(other);
      });
      assert.deepEqual(column(radio.rows, "antenna_port"), ["Ant 1", "Aux", "Ant 1", "Aux", "Aux"]);
      assert.deepEqual(asked, []);
    });

    test("keeps its rows when it swaps names with another", () => {
      /** @param {Radio} radio */
      const swap = (radio) => {
        rename(radio);
        renameAntenna(radio, "a", "Ant 2");
        renameAntenna(radio, "b", "Ant 1");
      };
      const { radio, asked } = inTurn(radioWithAntennas(), swap, addRowToSecond);
      assert.deepEqual(column(radio.rows, "antenna_port"), ["Ant 2", "Ant 1", "Ant 2", "Ant 1", "Ant 1"]);
      assert.deepEqual(asked, []);
    });

    test("is asked about with all its rows, new ones too, if the other gave it another name", () => {
      const { radio, asked } = inTurn(radioWithAntennas(), rename, (other) => {
        addRowToSecond(other);
        renameAntenna(other, "b", "Rear");
      });
      const places = ["b name", "b-high antenna_port", "b-low antenna_port", "new antenna_port"];
      assert.deepEqual(
        asked,
        places.map((place) => `${place}: ${either("Aux", "Rear")}`),
      );
      assert.equal(portOf(radio, "new"), partOf(radio, "b").name);
    });

    test("does not get the rows of a new antenna that the other gave its old name", () => {
      const { radio } = inTurn(radioWithAntennas(), rename, (other) => {
        removeSecond(other);
        addSecond(other);
      });
      assert.deepEqual([portOf(radio, "b-low"), portOf(radio, "a-low-second")], ["Aux", "Ant 2"]);
    });

    test("does not get the rows of an antenna that the other renamed to its old name", () => {
      const { radio } = inTurn(radioWithAntennas(), rename, (other) => {
        removeSecond(other);
        renameAntenna(other, "a", "Ant 2");
      });
      assert.deepEqual([portOf(radio, "b-low"), portOf(radio, "a-low")], ["Aux", "Ant 2"]);
    });
  });

  test(`a row that is moved to another antenna by ${who} does not take the other's power along`, () => {
    const move = type("a-low", { antenna_port: "Ant 2" });
    const { radio, asked } = inTurn(radioWithAntennas(), move, type("a-low", { tune_up: "3", label: "CH1" }));
    assert.equal(partOf(radio, "a-low").label, "CH1");
    assert.deepEqual(asked, [`a-low tune_up: ${either("10", "3")}`]);
  });

  describe(`an antenna that is removed by ${who}`, () => {
    const WHOLE = ["b", "b-high", "b-low"];

    test("goes with its rows if the other changed only another antenna", () => {
      const { radio, asked } = inTurn(radioWithAntennas(), removeSecond, type("a-low", { tune_up: "20" }));
      assert.deepEqual(column([...radio.antennas, ...radio.rows], "id"), ["a", "a-low", "a-high"]);
      assert.deepEqual(asked, []);
    });

    for (const { what, edit, ids } of [
      { what: "changed its gain", edit: type("b", { gain_dbi: "8" }), ids: WHOLE },
      { what: "changed one of its rows", edit: type("b-low", { tune_up: "20" }), ids: WHOLE },
      { what: "added a row to it", edit: addRowToSecond, ids: [...WHOLE, "new"] },
    ]) {
      test(`is one choice with all its rows if the other ${what}`, () => {
        const { radio, asked, conflicts } = inTurn(radioWithAntennas(), removeSecond, edit);
        assert.deepEqual(radio, edited(radioWithAntennas(), edit));
        assert.deepEqual(
          asked,
          ids.map((id) => `${id} removed by ${who}`),
        );
        assert.ok(conflicts[0].decision);
        assert.ok(conflicts.every(({ decision }) => decision === conflicts[0].decision));
      });
    }
  });

  describe(`antennas that are undone by ${who}`, () => {
    const split = edited(plainRadio(), addSecond);
    /** @param {Radio} radio */
    const undo = (radio) => Object.assign(radio, plainRadio());

    test("give the radio its figures back", () => {
      const { radio, asked } = inTurn(split, undo, typeOnRadio({ name: "Beacon" }));
      assert.deepEqual([radio.name, radio.gain_dbi, radio.antennas], ["Beacon", "2", []]);
      assert.deepEqual(column(radio.rows, "antenna_port"), ["", "", ""]);
      assert.deepEqual(asked, []);
    });

    test("are one choice with their rows and the radio's figures if the other changed one", () => {
      const { asked, conflicts } = inTurn(split, undo, type("second", { gain_dbi: "8" }));
      const removed = ["ble-first", "second", "ble-low-second", "ble-high-second", "ble-fast-second"];
      const expected = [
        ...removed.map((id) => `${id} removed by ${who}`),
        ...["ble-low", "ble-high", "ble-fast"].map((id) => `${id} antenna_port: ${either("", "Ant 1")}`),
        `ble gain_dbi: ${either("2", "")}`,
        `ble distance_mm: ${either("5", "")}`,
      ];
      assert.deepEqual(asked, expected.sort());
      assert.ok(conflicts[0].decision);
      assert.ok(conflicts.every(({ decision }) => decision === conflicts[0].decision));
    });

    test("are asked about a new gain for the radio, which they would hide if they stay", () => {
      /** @param {Radio} radio */
      const undoAndType = (radio) => Object.assign(radio, plainRadio(), { gain_dbi: "9" });
      const { asked } = inTurn(split, undoAndType, type("second", { gain_dbi: "8" }));
      assert.ok(asked.includes(`ble-first gain_dbi: ${either("9", "2")}`));
      assert.ok(asked.includes(`second gain_dbi: ${either("9", "8")}`));
    });
  });
}

test("where both added antennas, a gain that one of them cleared is asked about", () => {
  const { asked } = afterEdits(plainRadio(), addSecond, (radio) => {
    addSecond(radio);
    partOf(radio, "ble-first").gain_dbi = "";
  });
  assert.deepEqual(asked, ["ble-first gain_dbi: 2 or "]);
});

test("where each removed an antenna that the other changed, there are two choices", () => {
  /** @type {(removed: string, changed: string) => (radio: Radio) => void} */
  const edit = (removed, changed) => (radio) => {
    removeAntenna(radio, removed);
    partOf(radio, changed).gain_dbi = "8";
  };
  const { conflicts } = afterEdits(radioWithAntennas(), edit("a", "b"), edit("b", "a"));
  assert.equal(conflicts.length, 6);
  assert.equal(new Set(conflicts.map(({ decision }) => decision)).size, 2);
});
