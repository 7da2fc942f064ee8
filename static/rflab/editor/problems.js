// Marks the values that the server refuses, and says why a save did not happen.
import { button, element } from "../lib/dom.js";
import { remediesAt } from "./remedies.js";

const LISTED = 8;

export class Problems {
  constructor(page) {
    Object.assign(this, { page, box: document.getElementById("problems"), marks: new Map() });
  }

  unmark(target) {
    this.marks.get(target)?.remove();
    this.marks.delete(target);
    target.removeAttribute("aria-invalid");
    target.removeAttribute("aria-describedby");
  }

  clear() {
    for (const target of this.marks.keys()) this.unmark(target);
    this.box.hidden = true;
  }

  say(...content) {
    this.box.replaceChildren(...content);
    this.box.hidden = false;
  }

  /** `errors` are by path. Returns how many there are, in words. */
  mark(errors, lead) {
    this.clear();
    const paths = Object.keys(errors);
    // Locating may switch a column on, which draws its grid again: do that before marking.
    for (const path of paths) this.page.locate(path);
    paths.forEach((path, at) => {
      const target = this.page.locate(path);
      if (!target) return;
      const note = element("div", { class: "cell-error", id: `error-${at}`, role: "note" }, errors[path]);
      this.unmark(target);
      this.marks.set(target, note);
      if (!target.matches("input, select, textarea")) return target.append(note);
      target.setAttribute("aria-invalid", "true");
      target.setAttribute("aria-describedby", note.id);
      target.after(note);
    });
    const link = (path) => element("a", { href: `#${path}`, "data-go": path }, `${this.page.nameOf(path)}: ${errors[path]}`);
    const offered = new Set();
    const items = paths.slice(0, LISTED).map((path) => element("li", {}, link(path), ...this.remedies(path, offered)));
    if (paths.length) this.say(element("b", {}, lead), element("ul", { class: "mb-0" }, ...items));
  }

  /** The buttons that correct the error at `path`, less those already `offered`. */
  remedies(path, offered) {
    const [first, index, ...place] = path.split(".");
    const radio = first === "radios" && this.page.radios[index];
    const remedies = radio ? remediesAt(radio.read(), place).filter(({ key }) => !offered.has(key)) : [];
    for (const { key } of remedies) offered.add(key);
    return remedies.map(({ text, apply }) => button(text, "primary ms-2 py-0", () => radio.edit(apply, place)));
  }
}

export const needCorrecting = (count) => `${count} ${count > 1 ? "values need" : "value needs"} correcting`;
