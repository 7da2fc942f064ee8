// What came in from someone else's save, and the values that both changed, to choose from.
import { button, element } from "./dom.js";
import { partAt } from "./merge.js";

const LONGEST_SHOWN = 60;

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
      element("b", {}, `${names || "Someone"} saved this device meanwhile.`), " Your changes are kept, and these came in:",
      element("ul", { class: "mb-0" }, ...lines.map((line) => element("li", {}, line))));
    box.hidden = false;
  }

  add(conflicts, names) {
    const placeOf = ({ path, name }) => [...path, name].join();
    const all = [...this.open, ...conflicts.map((each) => ({ names: names || "someone else", ...each }))];
    this.open = [...new Map(all.map((each) => [placeOf(each), each])).values()];
    this.draw();
  }

  draw() {
    const state = this.page.read();
    this.open = this.open.filter(({ path }) => partAt(state, path).part);
    for (const target of this.page.form.querySelectorAll(".disputed")) target.classList.remove("disputed");
    this.box.hidden = !this.open.length;
    this.box.replaceChildren(
      element("b", {}, "Not saved yet: you both changed the same thing. Choose which to keep."),
      element("ul", { class: "mb-1" }, ...this.open.map((conflict) => this.drawOne(conflict, state))),
      ...(this.open.length > 1 ? ["mine", "theirs"].map((side) => button(`Keep all of ${side}`, "outline-secondary", () => this.choose(this.open, side))) : []));
  }

  drawOne(conflict, state) {
    const { name, removedBy, names } = conflict;
    const path = this.page.pathOf(conflict.path, name);
    this.page.locate(path)?.classList.add("disputed");
    const { part } = partAt(state, conflict.path);
    const [mine, theirs] = removedBy
      ? (removedBy === "me" ? ["removed", "changed"] : ["changed", "removed"])
      : [part[name] ?? "", conflict.theirs].map((text) => this.inWords(name, text));
    const place = removedBy ? this.page.nameOf(path).replace(/, Radio$|Frequency \(MHz\), |Antenna, /, "") : this.page.nameOf(path);
    return element("li", {}, element("a", { href: `#${path}`, "data-go": path }, place),
      button(`Keep mine: ${mine}`, "outline-primary", () => this.choose([conflict], "mine")),
      button(`Keep theirs (${names}): ${theirs}`, "outline-primary", () => this.choose([conflict], "theirs")));
  }

  inWords(name, text) {
    const named = (ids) => ids.map((id) => this.page.radios.find((radio) => radio.id === id)?.name).filter(Boolean).join(" + ");
    if (name === "separations") return JSON.parse(text).map((pair) => `${named(pair.radios)} ${pair.position} ${pair.peak_separation_mm} mm`).join("; ") || "none";
    if (name !== "groups") return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text || "(empty)";
    const { choice, groups } = JSON.parse(text);
    return choice === "groups" ? groups.map((group) => named(group.radios) + (group.antennas_apart ? " (apart)" : "")).join("; ") : choice;
  }

  choose(conflicts, side) {
    const state = this.page.read();
    for (const { path, name, theirs, removedBy } of conflicts) {
      const { part, list } = partAt(state, path);
      if (part && removedBy === (side === "mine" ? "me" : "them")) list.splice(list.indexOf(part), 1);
      else if (part && !removedBy && side === "theirs") part[name] = theirs;
    }
    this.open = this.open.filter((each) => !conflicts.includes(each));
    this.page.write(state);
    this.draw();
    this.onChoice();
  }
}
