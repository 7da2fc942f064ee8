// The three-way merge of values and lists, which knows nothing of radios.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DISPUTED, fingerprint, merge, partAt } from "../../static/rflab/editor/merge.js";

/** @param {string} ids One letter for each row. */
const listOf = (ids) => ({ rows: [...ids].map((id) => ({ id, label: id })) });

/** @param {{ rows: { id: string }[] }} state */
const idsOf = (state) => state.rows.map(({ id }) => id).join("");

const VALUES = [
  { rule: "a value that nobody changed stays", base: "1", mine: "1", theirs: "1", kept: "1" },
  { rule: "a value that only I changed is mine", base: "1", mine: "2", theirs: "1", kept: "2" },
  { rule: "a value that only I cleared is empty", base: "1", mine: "", theirs: "1", kept: "" },
  { rule: "a value that only they changed comes in", base: "1", mine: "1", theirs: "3", kept: "3", comesIn: true },
  { rule: "a value that only they cleared is empty", base: "1", mine: "1", theirs: "", kept: "", comesIn: true },
  { rule: "a value that both changed alike is no conflict", base: "1", mine: "2", theirs: "2", kept: "2" },
  { rule: "a value that both changed differently is asked", base: "1", mine: "2", theirs: "3", kept: "2", asks: true },
  { rule: "clearing a value is a change", base: "1", mine: "", theirs: "3", kept: "", asks: true },
  { rule: "zero is a value", base: "", mine: "0", theirs: "3", kept: "0", asks: true },
  { rule: "7 and 7.0 differ", base: "1", mine: "7", theirs: "7.0", kept: "7", asks: true },
  { rule: "any difference in a disputed value is asked", base: DISPUTED, mine: "", theirs: "3", kept: "", asks: true },
  { rule: "a disputed value that both agree on is not asked", base: DISPUTED, mine: "3", theirs: "3", kept: "3" },
];

for (const { rule, base, mine, theirs, kept, comesIn, asks } of VALUES) {
  test(rule, () => {
    assert.deepEqual(merge({ gain_dbi: base }, { gain_dbi: mine }, { gain_dbi: theirs }), {
      state: { gain_dbi: kept },
      conflicts: asks ? [{ path: [], name: "gain_dbi", mine, theirs }] : [],
      incoming: comesIn ? [{ path: [], name: "gain_dbi" }] : [],
    });
  });
}

test("a value that is absent is the same as an empty one", () => {
  const { state, conflicts } = merge({ duty_percent: "" }, { label: "" }, { duty_percent: "10", label: "Low" });
  assert.deepEqual(state, { duty_percent: "10", label: "Low" });
  assert.deepEqual(conflicts, []);
});

test("the server's key for a part is no edit", () => {
  assert.deepEqual(merge({}, { key: "" }, { key: "41" }), { state: { key: "" }, conflicts: [], incoming: [] });
});

const LISTS = [
  { rule: "a row that I added stays", mine: "axbc", theirs: "abc", kept: "axbc" },
  { rule: "a row that they added follows its neighbour", mine: "xabc", theirs: "abyc", kept: "xabyc", added: "y" },
  { rule: "a row that they put first is first", mine: "abc", theirs: "yabc", kept: "yabc", added: "y" },
  { rule: "rows that they added keep their order", mine: "abc", theirs: "ayzbc", kept: "ayzbc", added: "yz" },
  { rule: "rows that both added at one place both stay", mine: "abcx", theirs: "abcy", kept: "abcyx", added: "y" },
  { rule: "a row that both added is there once", mine: "abcx", theirs: "abcx", kept: "abcx" },
  { rule: "a row that I removed stays away", mine: "ac", theirs: "abc", kept: "ac" },
  { rule: "a row that they removed goes", mine: "abc", theirs: "ac", kept: "ac" },
  { rule: "a row that both removed goes", mine: "ac", theirs: "ac", kept: "ac" },
  { rule: "their row outlasts the neighbour that I removed", mine: "ac", theirs: "abyc", kept: "ayc", added: "y" },
  { rule: "their row follows the neighbour that I moved", mine: "cba", theirs: "abyc", kept: "cbya", added: "y" },
  // The server sorts rows by mode, and they must not jump under someone who is typing.
  { rule: "the rows on the page keep their order", mine: "abc", theirs: "cab", kept: "abc" },
];

for (const { rule, mine, theirs, kept, added = "" } of LISTS) {
  test(rule, () => {
    assert.deepEqual(merge(listOf("abc"), listOf(mine), listOf(theirs)), {
      state: listOf(kept),
      conflicts: [],
      incoming: [...added].map((id) => ({ path: [id] })),
    });
  });
}

test("an edit follows its row to another place", () => {
  const theirs = listOf("abc");
  theirs.rows[0].label = "Low";
  const { state, conflicts } = merge(listOf("abc"), listOf("cba"), theirs);
  assert.deepEqual(state.rows, [...listOf("cb").rows, { id: "a", label: "Low" }]);
  assert.deepEqual(conflicts, []);
});

test("a row that both added with different values is asked about by its cells", () => {
  const theirs = { rows: [{ id: "x", label: "Low", peak_dbm: "3" }] };
  const { state, conflicts } = merge(listOf(""), listOf("x"), theirs);
  assert.deepEqual(state.rows, [{ id: "x", label: "x", peak_dbm: "3" }]);
  assert.deepEqual(conflicts, [{ path: ["x"], name: "label", mine: "x", theirs: "Low" }]);
});

for (const removedBy of ["me", "them"]) {
  test(`a changed row that was removed by ${removedBy} stays, and is asked about`, () => {
    const changed = listOf("abc");
    changed.rows[1].label = "Mid";
    const mine = removedBy === "me" ? listOf("ac") : changed;
    const theirs = removedBy === "me" ? changed : listOf("ac");
    assert.deepEqual(merge(listOf("abc"), mine, theirs), {
      state: changed,
      conflicts: [{ path: ["b"], removedBy }],
      incoming: [],
    });
  });
}

test("a change to a row is a change to the radio that the other removed", () => {
  /** @param {string} ids */
  const deviceOf = (ids) => ({ radios: [{ id: "r", ...listOf(ids) }] });
  const { state, conflicts } = merge(deviceOf("ab"), { radios: [] }, deviceOf("abc"));
  assert.equal(idsOf(state.radios[0]), "abc");
  assert.deepEqual(conflicts, [{ path: ["r"], removedBy: "me" }]);
});

test("a fingerprint leaves out ids, keys, empty cells, empty rows and the order of cells", () => {
  const typed = { id: "a", name: "BLE", gain_dbi: "2", distance_mm: "", rows: [{ id: "b" }, { id: "c", label: "1" }] };
  const stored = { id: "x", key: "7", gain_dbi: "2", name: "BLE", rows: [{ id: "y", key: "8", label: "1" }] };
  assert.equal(fingerprint(typed), fingerprint(stored));
  assert.equal(fingerprint({ id: "a", key: "7", label: "", rows: [{ id: "b" }] }), "");
});

test("a fingerprint tells which cell and which row holds a value", () => {
  assert.notEqual(fingerprint({ peak_dbm: "3" }), fingerprint({ average_dbm: "3" }));
  assert.notEqual(fingerprint({ rows: [{ a: "1" }, { b: "2" }] }), fingerprint({ rows: [{ a: "1", b: "2" }] }));
});

test("a path leads to a part and its list, or to nothing", () => {
  const radio = { id: "r", antennas: [{ id: "n" }], ...listOf("ab") };
  const state = { radios: [radio] };
  assert.equal(partAt(state, []).part, state);
  assert.equal(partAt(state, ["r", "b"]).part, radio.rows[1]);
  assert.equal(partAt(state, ["r", "n"]).list, radio.antennas);
  assert.equal(partAt(state, ["gone", "b"]).part, undefined);
});
