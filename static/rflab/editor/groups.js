// Which radios transmit together. A group holds the radios themselves, so renaming or removing one is safe.
import { button, checkbox, element } from "../lib/dom.js";

export class Groups {
  constructor(form, radios, onChange) {
    Object.assign(this, { radios, onChange, choice: form.elements.together, groups: [] });
    for (const option of this.choice) {
      option.addEventListener("change", () => {
        if (option.value === "groups" && !this.groups.length) this.groups.push({ members: new Set(radios), apart: false });
        this.draw();
      });
    }
  }

  write(text) {
    const { choice, groups } = JSON.parse(text);
    const members = (ids) => new Set(this.radios.filter(({ id }) => ids.includes(id)));
    this.groups = groups.map((group) => ({ members: members(group.radios), apart: group.antennas_apart }));
    this.choice.value = choice;
    this.draw();
  }

  edit(change) {
    change();
    this.draw();
    this.onChange();
  }

  draw() {
    document.getElementById("together").hidden = this.radios.length < 2;
    const box = document.getElementById("groups");
    box.hidden = this.choice.value !== "groups";
    const add = button("Add a group", "outline-secondary mb-2", () => {
      this.edit(() => this.groups.push({ members: new Set(), apart: false }));
      box.querySelector(".group:last-of-type input").focus();
    });
    box.replaceChildren(...this.groups.map((group, at) => element("div", { class: "group", role: "group", "aria-label": `Group ${at + 1}` },
      element("b", {}, `Group ${at + 1}`),
      ...this.radios.map((radio) => checkbox(radio.name, group.members.has(radio), (on) => group.members[on ? "add" : "delete"](radio))),
      element("span", { class: "ms-auto" }, checkbox("Antennas at least 2 cm apart", group.apart, (on) => (group.apart = on))),
      button("Remove group", "outline-secondary", () => this.edit(() => this.groups.splice(at, 1))))), add);
  }

  /** As one text, since two people's groups cannot be mixed. */
  read() {
    const ids = (members) => this.radios.filter((radio) => members.has(radio)).map(({ id }) => id);
    const groups = this.groups.map(({ members, apart }) => ({ radios: ids(members), antennas_apart: apart }));
    return JSON.stringify({ choice: this.choice.value, groups });
  }
}
