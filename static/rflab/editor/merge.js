// Bring what someone else changed into the page's state. A part is an object of texts and of lists of parts, each with an `id`.

// As the common value, it makes any difference between the two sides a conflict.
export const DISPUTED = "\0";

const namesIn = (...parts) => [...new Set(parts.flatMap(Object.keys))].filter((name) => name !== "id" && name !== "key");
const byId = (parts) => new Map(parts.map((part) => [part.id, part]));

/** The same for two parts that say the same. It is empty for one that says nothing. */
export function fingerprint(part) {
  let text = "";
  for (const name of Object.keys(part).sort()) {
    const value = part[name];
    if (name === "id" || name === "key" || !value) continue;
    const said = Array.isArray(value) ? value.map(fingerprint).filter(Boolean).join("\n") : value;
    if (said) text += `${name}\t${said}\t`;
  }
  return text;
}

/**
 * `base` is what both sides started from. Where both changed a value, the result has mine, and where one changed a part
 * that the other removed, it has the part. Those are the `conflicts`. A path is a list of ids.
 */
export function merge(base, mine, theirs) {
  const [conflicts, incoming] = [[], []];

  function mergePart(was, my, their, path) {
    const merged = { ...my };
    for (const name of namesIn(my, their)) {
      if (Array.isArray(my[name] ?? their[name])) {
        merged[name] = mergeList(was[name] ?? [], my[name] ?? [], their[name] ?? [], path);
        continue;
      }
      const [old, own, other] = [was, my, their].map((part) => part[name] ?? "");
      if (other === old || other === own) continue;
      if (own === old) {
        merged[name] = other;
        incoming.push({ path, name });
      } else conflicts.push({ path, name, mine: own, theirs: other });
    }
    return merged;
  }

  function mergeList(was, my, their, path) {
    const [old, own, other] = [was, my, their].map(byId);
    const isChanged = (part) => fingerprint(part) !== fingerprint(old.get(part.id));
    const merged = [];
    for (const part of my) {
      const here = [...path, part.id];
      if (other.has(part.id)) merged.push(mergePart(old.get(part.id) ?? {}, part, other.get(part.id), here));
      else if (!old.has(part.id)) merged.push(part);
      else if (isChanged(part)) {
        merged.push(part);
        conflicts.push({ path: here, removedBy: "them" });
      }
    }
    let after = -1;
    for (const part of their) {
      const here = [...path, part.id];
      if (own.has(part.id)) after = merged[after + 1]?.id === part.id ? after + 1 : merged.findIndex(({ id }) => id === part.id);
      else if (!old.has(part.id) || isChanged(part)) {
        merged.splice(++after, 0, { ...part });
        if (old.has(part.id)) conflicts.push({ path: here, removedBy: "me" });
        else incoming.push({ path: here });
      }
    }
    return merged;
  }

  return { state: mergePart(base, mine, theirs, []), conflicts, incoming };
}

/** The part at a path, and the list that holds it. */
export function partAt(state, path) {
  let [part, list] = [state, null];
  for (const id of path) {
    list = part && Object.values(part).find((each) => Array.isArray(each) && each.some((item) => item.id === id));
    part = list?.find((item) => item.id === id);
  }
  return { part, list };
}
