// The editor's form as one state that can be read and written. Writing leaves the focus and the caret where they are.
import { Groups } from "./groups.js";
import { partAt } from "./merge.js";
import { mergeStep } from "./merge_device.js";
import { Radio } from "./radio.js";
import { Separations } from "./separations.js";
import { newId } from "./state.js";

export class Page {
  /** `on.change` hears of every edit, and `on.commit` of each that is finished. */
  constructor(form, mostRows, on) {
    Object.assign(this, { form, mostRows, on, radios: [] });
    this.fields = [...form.elements].filter(({ name }) => name && name !== "together");
    this.groups = new Groups(form, this.radios, on.commit);
    this.separations = new Separations(this.radios, on.commit);
    form.addEventListener("input", ({ target }) => {
      if (target.closest(".columns")) return;
      if (target.dataset.field === "name") this.drawPairings();
      on.change(target);
    });
    form.addEventListener("change", ({ target }) => {
      if (target.closest(".columns, .sheet")) return;
      this.showMarkets(target);
      on.commit();
    });
  }

  read() {
    const texts = this.fields.map((field) => [field.name, field.type === "checkbox" && !field.checked ? "" : field.value]);
    const radios = this.radios.map((radio) => radio.read());
    return { ...Object.fromEntries(texts), radios, groups: this.groups.read(), separations: this.separations.read() };
  }

  write(state) {
    for (const field of this.fields) {
      const text = state[field.name] ?? "";
      if (field.type === "checkbox") field.checked = Boolean(text);
      else if (field.value !== text) field.value = text;
    }
    const old = this.radios.splice(0);
    const names = old.map((radio) => radio.id + radio.name).join();
    for (const radio of old) if (!state.radios.some(({ id }) => id === radio.id)) radio.node.remove();
    for (const data of state.radios) {
      const kept = old.find(({ id }) => id === data.id);
      if (kept) kept.write(data);
      this.place(kept ?? this.newRadio(data));
    }
    const isRenamed = names !== this.radios.map((radio) => radio.id + radio.name).join();
    if (isRenamed || state.groups !== this.groups.read()) this.groups.write(state.groups);
    if (isRenamed || state.separations !== this.separations.read()) this.separations.write(state.separations);
    this.showMarkets();
  }

  /** Undoing one's own edit must not undo what someone else changed, from the state `before` to `after`. */
  rewriteHistory(before, after, disputed) {
    for (const { id, history } of this.radios) {
      const [was, now] = [before, after].map((state) => partAt(state, [id]).part);
      if (was && now) history.rewrite((step) => mergeStep(was, step, now, disputed));
    }
  }

  newRadio(data) {
    return new Radio(data, this.mostRows, {
      commit: this.on.commit,
      drawn: this.on.drawn,
      pairings: () => this.drawPairings(),
      complain: (message) => alert(message),
      remove: (radio) => {
        this.radios.splice(this.radios.indexOf(radio), 1);
        radio.node.remove();
        this.drawPairings();
        this.on.commit();
      },
    });
  }

  place(radio) {
    const previous = this.radios.at(-1)?.node;
    if (!radio.node.isConnected && previous) previous.after(radio.node);
    else if (!radio.node.isConnected) document.getElementById("radios").prepend(radio.node);
    this.radios.push(radio);
  }

  addFromPlan(plan) {
    let name = plan.name;
    for (let count = 2; this.radios.some((radio) => radio.name === name); count++) name = `${plan.name} ${count}`;
    const radio = this.newRadio({ ...structuredClone(plan), id: newId(), name, power_basis: plan.field ? "eirp" : "conducted" });
    radio.hasPlansDistance = !plan.isTyped;
    this.place(radio);
    // What was said of the other radios does not cover this one.
    if (this.groups.choice.value === "never") this.groups.choice.value = "undeclared";
    this.drawPairings();
    radio.grid.focus({ row: 0, column: plan.rows[0].mode ? 3 : 0 });
    radio.node.scrollIntoView({ block: "nearest" });
    this.on.commit();
  }

  drawPairings() {
    this.groups.draw();
    this.separations.draw();
  }

  /** A market that was just `ticked` asks for its identifier, if that is missing. */
  showMarkets(ticked) {
    for (const section of this.form.querySelectorAll("[data-shown-by]")) {
      const box = document.getElementById(section.dataset.shownBy);
      section.hidden = !box.checked;
      const identifier = this.form.elements[section.dataset.identifier];
      if (box === ticked && box.checked && identifier && !identifier.value) this.goTo(identifier.name);
    }
    this.form.querySelector(".lacking").textContent = this.lacking.map((input) => `${input.labels[0].textContent} is needed.`).join(" ");
    const shown = [...this.form.querySelectorAll("#about select")].filter((select) => !select.closest("[hidden]"));
    const texts = [this.form.elements.model.value, this.form.elements.applicant.value, ...shown.map((select) => select.selectedOptions[0]?.text)];
    this.form.querySelector("#about .gist").textContent = texts.filter(Boolean).join(" · ");
  }

  /** The empty identifiers of the markets that are ticked. */
  get lacking() {
    const markets = [...this.form.querySelectorAll("[data-identifier]:not([hidden])")];
    return markets.map(({ dataset }) => this.form.elements[dataset.identifier]).filter((input) => !input.value.trim());
  }

  foldIdentity() {
    const about = document.getElementById("about");
    if (this.radios.length && !this.lacking.length && !about.contains(document.activeElement)) about.open = false;
  }

  /** The element that a path of the server's, such as radios.0.rows.3.tune_up, names. */
  locate(path, reveals = true) {
    const [first, index, ...rest] = path.split(".");
    if (first === "radios" && index) return this.radios[index]?.input(rest, reveals);
    return this.form.querySelector(`[data-path="${CSS.escape(path)}"], [name="${CSS.escape(path)}"]`);
  }

  /** The server's path for a list of ids and a name. */
  pathOf([radioId, partId], name) {
    if (!radioId) return name;
    const at = this.radios.findIndex(({ id }) => id === radioId);
    if (!partId) return `radios.${at}.${name ?? "name"}`;
    const indexIn = (parts) => parts?.findIndex(({ id }) => id === partId) ?? -1;
    const row = indexIn(this.radios[at]?.grid.rows);
    return row >= 0 ? `radios.${at}.rows.${row}.${name ?? "frequency_mhz"}` : `radios.${at}.antennas.${indexIn(this.radios[at]?.antennas.antennas)}.${name ?? "name"}`;
  }

  /** The ids and the name of the input that has the focus. */
  get focused() {
    const input = document.activeElement;
    const radio = this.radios.find(({ node }) => node.contains(input));
    if (!radio) return { path: [], name: input.closest("#separations")?.id ?? input.name };
    const row = input.closest("tr");
    if (!row) return { path: [radio.id], name: input.dataset.field };
    const parts = input.closest(".sheet") ? radio.grid.rows : radio.antennas.antennas;
    return { path: [radio.id, parts[row.sectionRowIndex]?.id], name: input.dataset.name };
  }

  goTo(path) {
    const target = this.locate(path);
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    target?.focus({ preventScroll: true });
    target?.select?.();
    target?.scrollIntoView({ block: "nearest" });
  }

  nameOf(path) {
    const [first, index] = path.split(".");
    const target = this.locate(path, false);
    const texts = [...(target?.labels?.[0] ?? target?.firstElementChild)?.childNodes ?? []].map((node) => node.textContent.trim());
    const label = target?.ariaLabel ?? texts.find(Boolean) ?? path.split(".").at(-1);
    return first === "radios" && index ? `${this.radios[index]?.name || "Radio"}, ${label}` : label;
  }
}
