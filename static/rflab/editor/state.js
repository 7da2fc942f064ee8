// The page's state, to and from what the server sends and takes. The page knows a part by its `id`, and the server by its `key`.
import { fingerprint } from "./merge.js";

const PAGE = Math.random().toString(36).slice(2);
let count = 0;
export const newId = () => `${PAGE}-${count++}`;

const LISTS = ["antennas", "rows"];
const partsOf = (state) => state.radios.flatMap((radio) => [["radios", radio], ...LISTS.flatMap((list) => radio[list].map((part) => [list, part]))]);
const likeness = (part) => part.name ?? [part.mode, part.frequency_mhz, part.antenna_port].join("\t");

export function toServer(state, base, version) {
  const keys = new Map(partsOf(base).map(([, { id, key }]) => [id, key]));
  const keyed = ({ id, ...part }) => ({ ...part, key: keys.get(id) ?? "" });
  const { radios, groups, separations, ...fields } = state;
  const indexed = (each) => ({ ...each, radios: each.radios.map((id) => radios.findIndex((radio) => radio.id === id)).filter((at) => at >= 0) });
  const together = JSON.parse(groups);
  return JSON.stringify({
    version, fields, together: together.choice, groups: together.groups.map(indexed), separations: JSON.parse(separations).map(indexed),
    radios: radios.map((radio) => ({ ...keyed(radio), antennas: radio.antennas.map(keyed), rows: radio.rows.map(keyed) })),
  });
}

function withIds(data, idOf) {
  const radios = data.radios.map((radio, at) => {
    const id = idOf("radios", radio, at);
    const lists = LISTS.map((list) => [list, radio[list].map((part, index) => ({ ...part, id: idOf(list, part, index, id, at) }))]);
    return { ...radio, id, ...Object.fromEntries(lists) };
  });
  const named = (each) => ({ ...each, radios: each.radios.map((at) => radios[at].id) });
  const groups = JSON.stringify({ choice: data.together, groups: data.groups.map(named) });
  return { ...data.fields, radios, groups, separations: JSON.stringify(data.separations.map(named)) };
}

/** The stored device, with the ids that `base` has for its parts. A part that both sides added is one part. */
export function fromServer(data, base = { radios: [] }, mine = base) {
  const ids = new Map(partsOf(base).map(([list, { id, key }]) => [list + key, id]));
  const taken = new Set(ids.values());
  return withIds(data, (list, part, index, radioId, at) => {
    if (part.key && ids.has(list + part.key)) return ids.get(list + part.key);
    const own = list === "radios" ? mine.radios : mine.radios.find(({ id }) => id === radioId)?.[list] ?? [];
    const alike = own.find((each) => !taken.has(each.id) && likeness(each) === likeness(part));
    // Under any name, the first antenna is the one that the radio had before it had several.
    const isFirst = list === "antennas" && index === 0 && base.radios.find(({ id }) => id === radioId)?.antennas.length === 0;
    const first = isFirst && !data.radios[at].antennas.some(({ name }) => name === own[0]?.name) ? own[0] : null;
    const id = (alike ?? first)?.id ?? newId();
    taken.add(id);
    return id;
  });
}

/** The device as the server stored `sent`. `typedRows` says which row of the grid each channel came from. */
export function fromOwnSave(data, sent, typedRows) {
  return withIds(data, (list, _, index, __, at) => {
    const part = list === "radios" ? sent.radios[index] : sent.radios[at][list][list === "rows" ? typedRows[at][index] : index];
    return part?.id ?? newId();
  });
}

/** Without the empty rows, which the server never has. */
export function filled(state) {
  return { ...state, radios: state.radios.map((radio) => ({ ...radio, rows: radio.rows.filter(fingerprint) })) };
}

/** An empty mode continues the one above, so it must be spelled out before other rows come between them. */
export function withModes(rows) {
  let mode = "";
  return rows.map((row) => {
    mode = row.mode?.trim() || mode;
    return fingerprint(row) ? { ...row, mode } : row;
  });
}
