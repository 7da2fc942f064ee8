// What a merge must know of antennas: their figures hide the radio's, and their rows go with them.
import { OF_ANTENNA, OF_FIRST_ANTENNA } from "./antennas.js";
import { DISPUTED, fingerprint, partAt } from "./merge.js";

/** @import { Conflict, Part, RadioState } from "./parts.js" */

/**
 * @param {Part[]} parts
 * @param {Part} part
 */
const sameIn = (parts, part) => parts.find(({ id }) => id === part.id);

/**
 * The antennas of one side that the other's new value of a radio's figure would not reach. If the figure moved to
 * them, the radio no longer has it, and the other's value is taken off it too.
 * @param {RadioState} was
 * @param {RadioState} placing
 * @param {RadioState} typing
 * @param {string} name
 */
function hiding(was, placing, typing, name) {
  const heirs = placing.antennas.filter(
    (antenna, at) => at === 0 || !OF_FIRST_ANTENNA.includes(name) || (was[name] && antenna[name] === was[name]),
  );
  if (!typing.antennas.length && was.antennas.length) {
    // Undoing the antennas gives the radio their figures back. Only another figure is news, and only if they may stay.
    const isNews = typing[name] && !was.antennas.some((antenna) => antenna[name] === typing[name]);
    return isNews && was[name] === DISPUTED ? heirs : [];
  }
  if (!typing.antennas.length && heirs.length && !placing[name]) {
    typing[name] = was[name];
    return heirs;
  }
  if (!typing[name] || typing[name] === placing[name]) return [];
  /** @param {Part} antenna */
  const wasItsOwn = (antenna) => [was, typing].some(({ antennas }) => sameIn(antennas, antenna)?.[name]);
  return placing.antennas.filter((antenna) => antenna[name] && !wasItsOwn(antenna));
}

/**
 * One side changed a figure of the radio, and the other gave its antennas their own. An antenna that never had one
 * takes the new figure, and any other is asked about. The three radios are changed in place.
 * @param {RadioState} was
 * @param {RadioState} my
 * @param {RadioState} their
 * @returns {Conflict[]}
 */
export function followMovedFigures(was, my, their) {
  const conflicts = [];
  for (const typing of [my, their]) {
    const placing = typing === my ? their : my;
    for (const name of OF_ANTENNA) {
      const typed = typing[name] ?? "";
      if (typed === (was[name] ?? "")) continue;
      for (const antenna of hiding(was, placing, typing, name)) {
        const placed = antenna[name] ?? "";
        const [mine, theirs] = typing === my ? [typed, placed] : [placed, typed];
        const isFree = !placed && !was[name];
        antenna[name] = isFree ? typed : mine;
        if (!isFree && mine !== theirs) conflicts.push({ path: [was.id, antenna.id], name, mine, theirs });
      }
    }
  }
  return conflicts;
}

/**
 * Where both sides moved a figure to the same antenna, an empty cell is one that was cleared, and is asked about too.
 * @param {RadioState} was
 * @param {RadioState} my
 * @param {RadioState} their
 */
export function disputeFiguresMovedTwice(was, my, their) {
  if (was.antennas.length) return;
  const moved = OF_ANTENNA.filter((name) => was[name] && !my[name] && !their[name]);
  const figures = Object.fromEntries(moved.map((name) => [name, DISPUTED]));
  was.antennas = my.antennas.filter((antenna) => sameIn(their.antennas, antenna)).map(({ id }) => ({ ...figures, id }));
}

/**
 * Whether the side that is `keeping` an antenna changed it, or changed or added a row that would go with it.
 * @param {RadioState} was
 * @param {RadioState} removing
 * @param {RadioState} keeping
 * @param {Part} antenna
 */
function isInUse(was, removing, keeping, antenna) {
  const rows = keeping.rows.filter((row) => row.antenna_port === antenna.name && !sameIn(removing.rows, row));
  const stored = [...was.antennas, ...was.rows];
  return [antenna, ...rows].some((part) => fingerprint(part) !== fingerprint(sameIn(stored, part) ?? {}));
}

/**
 * Mark in `was` all that went with the antennas that one side removed and the other still uses.
 * @param {RadioState} was
 * @param {RadioState} removing
 * @param {RadioState} keeping
 * @returns {string[][]} The id of each part that is marked, with the name of the value if it is only one.
 */
function disputeRemoval(was, removing, keeping) {
  // With no antenna left, the radio's own figures stand for all of them.
  const isJoined = was.antennas.length > 0 && !removing.antennas.length;
  const gone = keeping.antennas.filter(
    (antenna) => isJoined || (sameIn(was.antennas, antenna) && !sameIn(removing.antennas, antenna)),
  );
  const used = gone.filter((antenna) => isInUse(was, removing, keeping, antenna));
  if (!used.length) return [];
  /** @type {string[][]} */
  const places = [];
  /** @type {(parts: Part[], part: Part, name?: string) => void} */
  const mark = (parts, part, name) => {
    const old = sameIn(parts, part) ?? { id: part.id };
    if (!parts.includes(old)) parts.push(old);
    old[name ?? "disputed"] = DISPUTED;
    places.push(name ? [part.id, name] : [part.id]);
  };
  for (const antenna of isJoined ? gone : used) {
    mark(was.antennas, antenna);
    for (const row of keeping.rows.filter((each) => each.antenna_port === antenna.name)) {
      const left = sameIn(removing.rows, row);
      if (!left) mark(was.rows, row);
      else if (!left.antenna_port) mark(was.rows, row, "antenna_port");
    }
  }
  for (const name of isJoined ? OF_ANTENNA : []) mark([was], was, name);
  return places;
}

/**
 * An antenna that one side removed and the other changed is kept with all its rows, or removed with them.
 * @param {RadioState} was
 * @param {RadioState} my
 * @param {RadioState} their
 * @returns {Map<string, string>} For each place that will be in conflict, the one decision that it is part of.
 */
export function disputeRemovedAntennas(was, my, their) {
  const places = [disputeRemoval(was, my, their), disputeRemoval(was, their, my)];
  return new Map(places.flatMap((ofSide, side) => ofSide.map((place) => [place.join(), `${was.id} ${side}`])));
}

/**
 * Where an antenna has two new names, a row that only one side has on it must get the name that is chosen.
 * @param {{ radios: RadioState[] }} state What was merged. It is changed in place.
 * @param {Conflict[]} conflicts
 * @param {{ radios: RadioState[] }} my
 * @param {{ radios: RadioState[] }} their
 * @returns {Conflict[]}
 */
export function disputeRowsRenamedTwice(state, conflicts, my, their) {
  const asked = new Set(conflicts.filter(({ name }) => name === "antenna_port").map(({ path }) => path.at(-1)));
  const found = [];
  for (const { path: [radioId, antennaId], name, mine, theirs } of conflicts) {
    if (!antennaId || name !== "name") continue;
    for (const row of partAt(state, [radioId]).part.rows) {
      const path = [radioId, row.id];
      const isOn = (side, port) => row.antenna_port === port && partAt(side, path).part?.antenna_port === port;
      if (asked.has(row.id) || !(isOn(my, mine) || isOn(their, theirs))) continue;
      asked.add(row.id);
      row.antenna_port = mine;
      found.push({ path, name: "antenna_port", mine, theirs });
    }
  }
  return found;
}
