// Merge two people's devices. Two edits that do not touch can still add up to something that neither of them said.
import { OF_MODE } from "./channels.js";
import { DISPUTED, fingerprint, merge, partAt } from "./merge.js";
import { disputeFiguresMovedTwice, disputeRemovedAntennas, disputeRowsRenamedTwice, followMovedFigures } from "./merge_antennas.js";
import { disputeReadings } from "./merge_coils.js";
import { followSplitRows } from "./merge_markets.js";
import { mergeOptions } from "./option_texts.js";
import { withModes } from "./state.js";

const OF_PORT = ["peak_dbm", "average_dbm", "field_dbuv_m", "tune_up", "gain_dbi"];

/** The old and the new name of each mode that was renamed whole. */
function renamedModes(was, now) {
  const modes = new Map(now.rows.map(({ id, mode }) => [id, mode]));
  const names = new Map();
  for (const { id, mode } of was.rows) if (modes.has(id)) names.set(mode, (names.get(mode) ?? new Set()).add(modes.get(id)));
  return [...names].flatMap(([old, [name, other]]) => (other === undefined && !names.has(name) ? [[old, name]] : []));
}

function renamedAntennas(was, now) {
  const names = new Map(now.antennas.map(({ id, name }) => [id, name]));
  return was.antennas.filter(({ id, name }) => names.has(id) && names.get(id) !== name).map(({ id, name }) => [name, names.get(id)]);
}

/** The rows of an antenna that took over another's name must not follow that other to its new one. */
function isReused(name, was, now) {
  const holder = now.antennas.find((antenna) => (antenna.port ?? antenna.name) === name);
  return Boolean(holder) && !was.antennas.some((antenna) => antenna.id === holder.id && antenna.name === name);
}

/** One side's new name also reaches the rows that the other side gave the old one. */
function followRenames(was, my, their) {
  for (const [column, renamed] of [["mode", renamedModes], ["antenna_port", renamedAntennas]]) {
    const [mine, theirs] = [my, their].map((now) => new Map(renamed(was, now)));
    for (const [radio, names] of [[was, new Map([...mine, ...theirs])], [my, theirs], [their, mine]]) {
      for (const row of radio.rows) {
        const old = row[column];
        if (!names.has(old) || (mine.has(old) && theirs.has(old))) continue;
        if (column === "mode" || !isReused(old, was, radio)) row[column] = names.get(old);
      }
    }
  }
}

/** A duty cycle that was typed for one mode, or a power for one antenna, must not follow a row that the other side moved to another. */
function disputeMovedRows(was, my, their) {
  const [mine, theirs] = [my, their].map(({ rows }) => new Map(rows.map((row) => [row.id, row])));
  for (const old of was.rows) {
    const sides = [mine.get(old.id), theirs.get(old.id)];
    if (!sides.every(Boolean)) continue;
    // A row that gets its first antenna, or loses its last, is still of the same one.
    const hasPorts = [old, ...sides].every((row) => row.antenna_port);
    for (const [column, names] of [["mode", OF_MODE], ["antenna_port", hasPorts ? OF_PORT : []]]) {
      const stayed = sides[0][column] !== sides[1][column] && sides.find((row) => row[column] === old[column]);
      for (const name of stayed ? names : []) if ((stayed[name] ?? "") !== (old[name] ?? "")) old[name] = DISPUTED;
    }
  }
}

/** A row that I emptied is one that I removed, if they touched it. Merged by its cells, it would keep only what they typed. */
function dropEmptiedRows(list, was, my, their) {
  const [old, theirs] = [was, their].map((holder) => new Map(holder[list].map((row) => [row.id, row])));
  const isTouched = ({ id }) => old.has(id) && fingerprint(old.get(id)) !== fingerprint(theirs.get(id) ?? {});
  my[list] = my[list].filter((row) => fingerprint(row) || !isTouched(row));
}

function mergeParts(base, mine, theirs) {
  const copies = (parts) => parts.map((part) => ({ ...part }));
  const copyOf = (radio) => ({ ...radio, antennas: copies(radio.antennas), rows: copies(radio.rows) });
  const [moved, decisions] = [[], new Map()];
  const coilsOf = ({ coils }) => coils && { coils: coils.map((coil) => ({ ...coil, readings: copies(coil.readings) })) };
  const sides = [base, mine, theirs].map((state) => ({ ...state, radios: state.radios.map(copyOf), ...coilsOf(state) }));
  for (const { id } of base.coils ?? []) {
    const coils = sides.map((state) => partAt(state, [id]).part);
    if (!coils.every(Boolean)) continue;
    dropEmptiedRows("readings", ...coils);
    for (const [place, decision] of disputeReadings(...coils)) decisions.set(place, decision);
  }
  for (const { id } of base.radios) {
    const radios = sides.map((state) => partAt(state, [id]).part);
    if (!radios.every(Boolean)) continue;
    followRenames(...radios);
    mergeOptions(...radios);
    dropEmptiedRows("rows", ...radios);
    followSplitRows(...radios);
    for (const [place, decision] of disputeRemovedAntennas(...radios)) decisions.set(place, decision);
    disputeMovedRows(...radios);
    moved.push(...followMovedFigures(...radios));
    disputeFiguresMovedTwice(...radios);
  }
  const { conflicts, ...merged } = merge(...sides);
  moved.push(...disputeRowsRenamedTwice(merged.state, conflicts, mine, theirs));
  const decided = (conflict) => ({ ...conflict, decision: decisions.get([conflict.path.at(-1), conflict.name].filter(Boolean).join()) });
  return { ...merged, conflicts: [...conflicts.map(decided), ...moved] };
}

const membersOf = ({ radios, coils = [] }) => [...radios, ...coils];

/** Whoever said which radios and coils transmit together must have had all of them on the page. */
function questionPairings({ state, conflicts }, mine, theirs) {
  const sawAll = (side) => membersOf(state).every(({ id }) => membersOf(side).some((member) => member.id === id));
  const isRemovalDisputed = conflicts.some(({ path, removedBy }) => removedBy && membersOf(state).some(({ id }) => id === path.at(-1)));
  const isUnseen = (name) => !conflicts.some((each) => each.name === name) && ![mine, theirs].some((side) => side[name] === state[name] && sawAll(side));
  const ask = (name) => {
    state[name] = mine[name];
    conflicts.push({ path: [], name, mine: mine[name], theirs: theirs[name] });
  };
  if (isRemovalDisputed && mine.separations !== theirs.separations && isUnseen("separations")) ask("separations");
  const isDeclared = isRemovalDisputed || JSON.parse(state.groups).choice !== "undeclared";
  if (membersOf(state).length > 1 && isDeclared && isUnseen("groups")) ask("groups");
}

/** As `merge`, for states whose modes are spelled out. */
export function mergeDevices(base, mine, theirs) {
  const merged = mergeParts(base, mine, theirs);
  questionPairings(merged, mine, theirs);
  return merged;
}

/** An undo `step` of a radio or a coil, after the other side changed it from `was` to `now`. They win, except in what is `disputed`. */
export function mergeStep(was, step, now, disputed = []) {
  const placeOf = ({ path, name }) => [...path, name].join();
  const open = new Set(disputed.map(placeOf));
  // What they removed and I changed stays until the choice, as if I had added it.
  const kept = new Set(disputed.filter(({ removedBy }) => removedBy === "them").map(({ path }) => path.at(-1)));
  const without = (parts) => parts.filter(({ id }) => !kept.has(id));
  const isCoil = "readings" in was;
  const lists = isCoil ? { readings: without(was.readings) } : { antennas: without(was.antennas), rows: without(withModes(was.rows)) };
  const alone = (part) => (isCoil ? { radios: [], coils: [part] } : { radios: [{ ...part, rows: withModes(part.rows) }] });
  const { state, conflicts } = mergeParts(...[{ ...was, ...lists }, step, now].map(alone));
  for (const { path, name, theirs, removedBy } of conflicts.filter((each) => !open.has(placeOf(each)))) {
    const { part, list } = partAt(state, path);
    if (!part) continue;
    if (name) part[name] = theirs;
    else if (removedBy === "them") list.splice(list.indexOf(part), 1);
  }
  return membersOf(state)[0];
}
