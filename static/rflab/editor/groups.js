// Which radios and coils transmit together. A group holds the members themselves, so renaming or removing one is safe.
import { button, checkbox, element } from "../lib/dom.js";

export class Groups {
  /** `page` has the `members`, the `coils` among them, and `hasSharedHousing`. */
  constructor(form, page, onChange) {
    Object.assign(this, { page, onChange, choice: form.elements.together, groups: [] });
    for (const option of this.choice) {
      option.addEventListener("change", () => {
        if (option.value === "groups" && !this.groups.length) this.groups.push({ members: new Set(page.members), apart: false });
        this.draw();
      });
    }
  }

  write(text) {
    const { choice, groups } = JSON.parse(text);
    const members = (ids) => new Set(this.page.members.filter(({ id }) => ids.includes(id)));
    this.groups = groups.map((group) => ({ members: members(group.radios), apart: group.antennas_apart }));
    this.choice.value = choice;
    this.draw();
  }

  edit(change) {
    change();
    this.draw();
    this.onChange();
  }

  /** What was said of the others does not cover a new member. A copy is with its `original`, and with all that that is with. */
  admit(member, original) {
    if (this.choice.value === "never") this.choice.value = "undeclared";
    if (!original || !this.groups.length) return;
    if (!this.groups.some(({ members }) => members.has(original))) this.groups.push({ members: new Set([original]) });
    for (const group of this.groups.filter(({ members }) => members.has(original))) {
      group.members.add(member);
      // Nobody has said where the copy's antenna is.
      group.apart = false;
    }
  }

  replace(old, member) {
    for (const { members } of this.groups) if (members.delete(old)) members.add(member);
  }

  /** An answer that was given stays in sight, even if nobody need ask any more. */
  showQuestion() {
    const { members, coils, hasSharedHousing } = this.page;
    const question = document.getElementById("together");
    question.hidden = members.length < 2 || (!hasSharedHousing && this.choice.value === "undeclared");
    question.querySelector("legend").textContent = `Which radios ${coils.length ? "and coils " : ""}transmit at the same time?`;
  }

  draw() {
    this.showQuestion();
    const box = document.getElementById("groups");
    box.hidden = this.choice.value !== "groups";
    const add = button("Add a group", "outline-secondary mb-2", () => {
      this.edit(() => this.groups.push({ members: new Set(), apart: false }));
      box.querySelector(".group:last-of-type input").focus();
    });
    box.replaceChildren(...this.groups.map((group, at) => element("div", { class: "group", role: "group", "aria-label": `Group ${at + 1}` },
      element("b", {}, `Group ${at + 1}`),
      ...this.page.members.map((radio) => checkbox(radio.name, group.members.has(radio), (on) => group.members[on ? "add" : "delete"](radio))),
      element("span", { class: "ms-auto" }, checkbox("Antennas at least 2 cm apart", group.apart, (on) => (group.apart = on))),
      button("Remove group", "outline-secondary", () => this.edit(() => this.groups.splice(at, 1))))), add);
  }

  /** As one text, since two people's groups cannot be mixed. */
  read() {
    const ids = (members) => this.page.members.filter((radio) => members.has(radio)).map(({ id }) => id);
    const groups = this.groups.map(({ members, apart }) => ({ radios: ids(members), antennas_apart: apart }));
    return JSON.stringify({ choice: this.choice.value, groups });
  }
}
