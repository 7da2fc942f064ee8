// The page's state, to and from what the server sends and takes. The page knows a part by its `id`, and the server by its `key`.
import { fingerprint } from "./merge.js";
import { filledReadings } from "./readings.js";

const PAGE = Math.random().toString(36).slice(2);
let count = 0;
export const newId = () => `${PAGE}-${count++}`;

/** The same for two spellings of one housing. */
export const housingKey = (name) => name.trim().replace(/\s+/g, " ").toLowerCase();

// The lists of a device, and those that each of their parts has.
export const LISTS = { radios: ["antennas", "rows"], coils: ["readings"], housings: [] };
// What a state that an earlier release kept may lack.
export const NO_PARTS = { radios: [], coils: [], housings: [] };
const OF_PLACE = ["mode", "frequency_mhz", "antenna_port", "markets", "probe_position", "load", "probe_distance_mm"];

function partsOf(state) {
  return Object.entries(LISTS).flatMap(([outer, inner]) => state[outer].flatMap((holder) => [
    [outer, holder], ...inner.flatMap((list) => holder[list].map((part) => [list, part]))]));
}

/** The device's lists, with each part changed. `change` is told the part's list and index, and those of its `holder`. */
function mapParts(state, change) {
  return Object.fromEntries(Object.entries(LISTS).map(([outer, inner]) => [outer, state[outer].map((each, at) => {
    const changed = change(each, outer, at);
    const holder = { list: outer, at, id: changed.id };
    const lists = inner.map((list) => [list, each[list].map((part, index) => change(part, list, index, holder))]);
    return { ...changed, ...Object.fromEntries(lists) };
  })]));
}

const likeness = (list, part) => (list === "housings" ? housingKey(part.name) : part.name ?? OF_PLACE.map((name) => part[name]).join("\t"));

/** The parts as the server counts them. */
export const asSent = (state) => ({ ...state, coils: state.coils.map((coil) => ({ ...coil, readings: filledReadings(coil.readings) })) });

export function toServer(state, base, version) {
  const keys = new Map(partsOf(base).map(([, { id, key }]) => [id, key]));
  const keyed = ({ id, ...part }) => ({ ...part, key: keys.get(id) ?? "" });
  const { radios, coils, housings, groups, separations, ...fields } = state;
  const members = [...radios, ...coils];
  const indexed = (each) => ({ ...each, radios: each.radios.map((id) => members.findIndex((member) => member.id === id)).filter((at) => at >= 0) });
  const together = JSON.parse(groups);
  return JSON.stringify({
    version, fields, together: together.choice, groups: together.groups.map(indexed), separations: JSON.parse(separations).map(indexed),
    ...mapParts(asSent(state), keyed),
  });
}

function withIds(data, idOf) {
  const lists = mapParts(data, (part, ...place) => ({ ...part, id: idOf(part, ...place) }));
  const members = [...lists.radios, ...lists.coils];
  const named = (each) => ({ ...each, radios: each.radios.map((at) => members[at].id) });
  const groups = JSON.stringify({ choice: data.together, groups: data.groups.map(named) });
  return { ...data.fields, ...lists, groups, separations: JSON.stringify(data.separations.map(named)) };
}

/** The stored device, with the ids that `base` has for its parts. A part that both sides added is one part. */
export function fromServer(data, base = NO_PARTS, mine = base) {
  const ids = new Map(partsOf(base).map(([list, { id, key }]) => [list + key, id]));
  const taken = new Set(ids.values());
  return withIds(data, (part, list, index, holder) => {
    if (part.key && ids.has(list + part.key)) return ids.get(list + part.key);
    const own = holder ? mine[holder.list].find(({ id }) => id === holder.id)?.[list] ?? [] : mine[list];
    const alike = own.find((each) => !taken.has(each.id) && likeness(list, each) === likeness(list, part));
    // Under any name, the first antenna is the one that the radio had before it had several.
    const isFirst = list === "antennas" && index === 0 && base.radios.find(({ id }) => id === holder.id)?.antennas.length === 0;
    const first = isFirst && !data.radios[holder.at].antennas.some(({ name }) => name === own[0]?.name) ? own[0] : null;
    const id = (alike ?? first)?.id ?? newId();
    taken.add(id);
    return id;
  });
}

/** The device as the server stored `sent`. `typedRows` says which row of the grid each channel came from. */
export function fromOwnSave(data, sent, typedRows) {
  const counted = asSent(sent);
  return withIds(data, (_, list, index, holder) => {
    const parts = (holder ? counted[holder.list][holder.at] : counted)[list];
    return parts[list === "rows" ? typedRows[holder.at][index] : index]?.id ?? newId();
  });
}

/** Without the empty rows, which the server never has. */
export function filled(state) {
  return { ...asSent(state), radios: state.radios.map((radio) => ({ ...radio, rows: radio.rows.filter(fingerprint) })) };
}

/** An empty mode continues the one above, so it must be spelled out before other rows come between them. */
export function withModes(rows) {
  let mode = "";
  return rows.map((row) => {
    mode = row.mode?.trim() || mode;
    return fingerprint(row) ? { ...row, mode } : row;
  });
}
