// What came in from someone else's save, and the values that both changed, to choose from.
import { button, element } from "../lib/dom.js";
import { partAt } from "./merge.js";
import { isMagnetic, magneticText } from "./readings.js";

const LONGEST_SHOWN = 60;
const TOGETHER = { never: "never together", undeclared: "not declared" };

/** The same two values in several rows of a radio, as after a rename, are one decision. */
function decisions(conflicts, state) {
  const alike = new Map();
  for (const conflict of conflicts) {
    const { path, name, theirs, removedBy } = conflict;
    const column = name === "name" && path.length > 1 ? "antenna_port" : name;
    const key = conflict.decision ?? JSON.stringify(removedBy ? path : [path[0], path.length, column, partAt(state, path).part[name], theirs]);
    alike.set(key, [...(alike.get(key) ?? []), conflict]);
  }
  return [...alike.values()];
}

/** Two long texts that begin alike are shown from near where they part. */
function fromDifference(name, own, other) {
  let at = 0;
  while (at < own.length && own[at] === other[at]) at++;
  const start = ["groups", "separations"].includes(name) || at < LONGEST_SHOWN / 2 ? 0 : at - LONGEST_SHOWN / 4;
  return [own, other].map((text) => (start ? `…${text.slice(start)}` : text));
}

function linesOfBoth(own, other) {
  const lines = own.split("\n");
  return [...lines, ...other.split("\n").filter((line) => !lines.includes(line))].join("\n");
}

export class Conflicts {
  /** `onChoice` hears when a choice was made. */
  constructor(page, onChoice) {
    Object.assign(this, { page, onChoice, open: [], box: document.getElementById("conflicts") });
  }

  tell({ names, lines }, incoming) {
    const box = document.getElementById("incoming");
    const marked = incoming.map(({ path, name }) => this.page.locate(this.page.pathOf(path, name), false)).filter(Boolean);
    for (const target of marked) target.classList.add("came-in");
    const close = () => {
      box.hidden = true;
      for (const target of this.page.form.querySelectorAll(".came-in")) target.classList.remove("came-in");
    };
    box.replaceChildren(
      element("button", { type: "button", class: "btn-close", "aria-label": "Close", onclick: close }),
      element("b", {}, names ? `${names} saved this device meanwhile.` : "This device was saved meanwhile."), " Your changes are kept, and these came in:",
      element("ul", { class: "mb-0" }, ...lines.map((line) => element("li", {}, line))));
    box.hidden = false;
  }

  add(conflicts, names) {
    const placeOf = ({ path, name }) => [...path, name].join();
    const all = [...this.open, ...conflicts.map((each) => ({ names: names || "someone else", ...each }))];
    this.open = [...new Map(all.map((each) => [placeOf(each), each])).values()];
    this.draw();
  }

  draw(state = this.page.read()) {
    this.open = this.open.filter(({ path }) => partAt(state, path).part);
    for (const target of this.page.form.querySelectorAll(".disputed")) target.classList.remove("disputed");
    for (const { path, name } of this.open) this.page.locate(this.page.pathOf(path, name))?.classList.add("disputed");
    this.box.hidden = !this.open.length;
    const items = decisions(this.open, state).map((conflicts) => this.drawOne(conflicts, state));
    // A button that is replaced between its press and its release is not clicked.
    const shown = JSON.stringify([this.open, items.map((item) => item.innerHTML)]);
    if (shown === this.shown) return;
    this.shown = shown;
    this.box.replaceChildren(
      element("b", {}, "Not saved yet: your changes meet theirs. Choose which to keep."),
      ...(items.length > 1 ? ["mine", "theirs"].map((side) => button(`Keep all of ${side}`, "outline-secondary", () => this.choose(this.open, side))) : []),
      element("ul", { class: "mb-1" }, ...items));
  }

  drawOne(conflicts, state) {
    const { name, removedBy, names, path: ids, theirs: other } = conflicts.find((each) => each.removedBy) ?? conflicts[0];
    const path = this.page.pathOf(ids, name);
    const own = partAt(state, ids).part[name] ?? "";
    // Where the units differ too, a figure alone would not say what is chosen.
    const inUnits = isMagnetic(name) && [partAt(state, ids).part, Object.fromEntries(conflicts.map((each) => [each.name, each.theirs]))].map(magneticText);
    const [mine, theirs] = removedBy
      ? (removedBy === "me" ? ["removed", "changed"] : ["changed", "removed"])
      : (inUnits || fromDifference(name, own, other)).map((text) => this.inWords(name, text));
    const place = removedBy ? this.page.nameOf(path).replace(/, Radio$|, Coil$|Frequency \(MHz\), |Antenna, /, "") : this.page.nameOf(path);
    const link = element("a", { href: `#${path}`, "data-go": path }, place + (conflicts.length > 1 ? ` and ${conflicts.length - 1} more` : ""));
    const choice = (text, side) => button(text, "outline-primary", () => this.choose(conflicts, side));
    if (name === "groups" && own === other) return element("li", {}, link, " This was said before all the radios were there.", choice(`It still holds: ${mine}`, "mine"));
    const both = own && other && this.page.locate(path, false)?.matches("textarea") ? [choice("Keep the lines of both", "both")] : [];
    return element("li", {}, link, choice(`Keep mine: ${mine}`, "mine"), choice(`Keep theirs (${names}): ${theirs}`, "theirs"), ...both);
  }

  inWords(name, text) {
    const named = (ids) => ids.map((id) => this.page.members.find((radio) => radio.id === id)?.name).filter(Boolean).join(" + ");
    if (name === "separations") return JSON.parse(text).map((pair) => `${named(pair.radios)} ${pair.position} ${pair.peak_separation_mm} mm`).join("; ") || "none";
    if (name !== "groups") return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text || "(empty)";
    const { choice, groups } = JSON.parse(text);
    return choice === "groups" ? groups.map((group) => named(group.radios) + (group.antennas_apart ? " (apart)" : "")).join("; ") || "none" : TOGETHER[choice];
  }

  choose(conflicts, side) {
    const [before, state] = [this.page.read(), this.page.read()];
    for (const { path, name, theirs, removedBy } of conflicts) {
      const { part, list } = partAt(state, path);
      if (part && removedBy === (side === "mine" ? "me" : "them")) list.splice(list.indexOf(part), 1);
      else if (part && !removedBy && side === "theirs") part[name] = theirs;
      else if (part && side === "both") part[name] = linesOfBoth(part[name], theirs);
    }
    this.open = this.open.filter((each) => !conflicts.includes(each));
    this.page.rewriteHistory(before, state);
    this.page.write(state);
    this.draw();
    this.onChoice();
  }
}
