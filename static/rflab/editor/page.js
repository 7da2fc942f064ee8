// The editor's form as one state that can be read and written. Writing leaves the focus and the caret where they are.
import { Coil } from "./coil.js";
import { coilFrom, copyOf, freeName } from "./derived.js";
import { button, element } from "../lib/dom.js";
import { Groups } from "./groups.js";
import { Housings } from "./housings.js";
import { MarketChoice } from "./market_choice.js";
import { MarketDialog } from "./market_dialog.js";
import { partAt } from "./merge.js";
import { mergeStep } from "./merge_device.js";
import { released } from "../lib/patch.js";
import { Radio } from "./radio.js";
import { filledReadings } from "./readings.js";
import { Separations } from "./separations.js";
import { housingKey, newId } from "./state.js";

const fieldOf = (member, name) => member.node.querySelector(`[data-field=${name}]`)?.value ?? "";

export class Page {
  /** `on.change` hears of every edit, and `on.commit` of each that is finished. */
  constructor(form, data, on) {
    Object.assign(this, { form, data, on, radios: [], coils: [], links: data.links });
    this.fields = [...form.elements].filter(({ name }) => name && name !== "together");
    this.groups = new Groups(form, this, on.commit);
    this.housings = new Housings(() => this.members.map((member) => fieldOf(member, "housing")), on.commit);
    this.separations = new Separations(this.radios, on.commit);
    this.markets = new MarketChoice(form, this.radios);
    this.marketDialog = new MarketDialog(this.markets);
    form.addEventListener("input", ({ target }) => {
      if (target.closest(".columns, #show-market, .origin, #modules")) return;
      if (target.dataset.field === "name") this.drawPairings();
      on.change(target);
    });
    form.addEventListener("change", ({ target }) => {
      if (target.closest(".columns, .sheet, #show-market, .origin, #modules")) return;
      if (target.dataset.field === "housing") this.followHousings();
      this.showMarkets(target);
      on.commit();
    });
    form.addEventListener("click", ({ target, detail }) => {
      const radio = target.closest("[data-action=copy-radio]") && this.radios.find(({ node }) => node.contains(target));
      if (radio && detail < 2) this.copy(radio);
    });
    document.getElementById("all-markets").addEventListener("click", () => this.tickAllMarkets());
    this.showOptions(data.idle_options);
  }

  get members() {
    return [...this.radios, ...this.coils];
  }

  get names() {
    return this.members.map(({ name }) => name);
  }

  /** What names no housing could be in any. */
  get hasSharedHousing() {
    const keys = this.members.map((member) => housingKey(fieldOf(member, "housing")));
    return keys.includes("") || new Set(keys).size < keys.length;
  }

  followHousings() {
    this.housings.follow();
    released().then(() => this.groups.showQuestion());
  }

  finishCell() {
    for (const member of this.members) member.finishCell();
    this.followHousings();
  }

  read() {
    const texts = this.fields.map((field) => [field.name, field.type === "checkbox" && !field.checked ? "" : field.value]);
    const [radios, coils] = [this.radios, this.coils].map((members) => members.map((member) => member.read()));
    return { ...Object.fromEntries(texts), radios, coils, housings: this.housings.read(), groups: this.groups.read(), separations: this.separations.read() };
  }

  write(state) {
    for (const field of this.fields) {
      // Work that an earlier release kept knows nothing of the later markets' rule sets.
      const text = state[field.name] ?? field.options?.[0].value ?? "";
      if (field.type === "checkbox") field.checked = Boolean(text);
      else if (field.value !== text) field.value = text;
    }
    const named = () => this.members.map(({ id, name }) => id + name).join();
    const names = named();
    this.writeMembers("radios", state, (data) => this.newRadio(data));
    this.writeMembers("coils", state, (data) => this.newCoil(data));
    this.housings.write(state.housings);
    const isRenamed = names !== named();
    if (isRenamed || state.groups !== this.groups.read()) this.groups.write(state.groups);
    if (isRenamed || state.separations !== this.separations.read()) this.separations.write(state.separations);
    this.groups.showQuestion();
    this.showMarkets();
  }

  writeMembers(list, state, create) {
    const old = this[list].splice(0);
    for (const member of old) if (!state[list].some(({ id }) => id === member.id)) member.node.remove();
    for (const data of state[list]) {
      const kept = old.find(({ id }) => id === data.id);
      if (kept) kept.write(data);
      this.place(list, kept ?? create(data));
    }
  }

  /** Undoing one's own edit must not undo what someone else changed, from the state `before` to `after`. */
  rewriteHistory(before, after, disputed) {
    for (const { id, history } of this.members) {
      const [was, now] = [before, after].map((state) => partAt(state, [id]).part);
      if (was && now) history.rewrite((step) => mergeStep(was, step, now, disputed));
    }
  }

  /** What a radio or a coil tells the page. */
  get ears() {
    return {
      commit: this.on.commit,
      drawn: this.on.drawn,
      pairings: () => this.drawPairings(),
      complain: (message) => alert(message),
      byMarket: (radio) => this.marketDialog.open(radio),
      showAllMarkets: () => this.markets.showAll(),
      leadToImport: (why) => this.on.say(
        `${why} A table with headings of its own, or with the positions across, goes through the import, which keeps its units. `,
        element("a", { href: this.links.import, target: this.links.pictures ? false : "_blank", "data-needs-saved": Boolean(this.links.pictures) }, "Paste it there"), "."),
      remove: (member) => {
        this.remove(member);
        this.drawPairings();
        this.on.commit();
      },
    };
  }

  newRadio(data) {
    const radio = new Radio(data, this.data.most_channels, this.ears);
    radio.node.firstElementChild.after(element("p", { class: "to-coil" },
      "A charger is judged by the fields that were measured around it. Readings take the place of these channels. ",
      button("Turn it into a coil", "primary", () => this.turnIntoCoil(radio))));
    this.markets.admit(radio);
    return radio;
  }

  newCoil(data) {
    const coil = new Coil(data, this.data.most_readings, this.ears);
    this.linkTo(this.links, [coil]);
    return coil;
  }

  /** A new device has pages of its own once it is saved. */
  linkTo(links, coils = this.coils) {
    this.links = links;
    for (const { node } of links.pictures ? coils : []) node.querySelector("[data-pictures]").href = links.pictures;
  }

  place(list, member) {
    const previous = this[list].at(-1)?.node;
    if (!member.node.isConnected && previous) previous.after(member.node);
    else if (!member.node.isConnected) document.getElementById(list).prepend(member.node);
    this[list].push(member);
  }

  remove(member) {
    const list = this.radios.includes(member) ? this.radios : this.coils;
    list.splice(list.indexOf(member), 1);
    member.node.remove();
  }

  /** Show a member that was just placed, with the focus on its `input`. */
  begin(member, input) {
    this.drawPairings();
    input.focus();
    input.select();
    member.node.scrollIntoView({ block: "nearest" });
    this.on.commit();
  }

  copy(original) {
    original.finishCell();
    const radio = this.newRadio(copyOf(original.read(), this.names));
    this.place("radios", radio);
    this.groups.admit(radio, original);
    // The copy of a housed radio is most often for another housing.
    radio.showMore(Boolean(housingKey(fieldOf(radio, "housing"))));
    this.begin(radio, radio.input(["name"]));
  }

  addCoil() {
    const plan = this.data.coil_plan;
    const last = this.coils.at(-1);
    const coil = this.placeCoil({ ...plan, ...last?.probe, name: freeName(plan.name, this.names) });
    if (last) coil.startInUnit(last.magneticColumn.set);
    this.groups.admit(coil);
    this.begin(coil, coil.input(["readings", 0, "frequency_mhz"]));
  }

  turnIntoCoil(radio) {
    const data = { ...radio.read(), ...(radio.hasPlansDistance && { distance_mm: "" }) };
    const coil = this.placeCoil(coilFrom(this.data.coil_plan, data));
    this.groups.replace(radio, coil);
    this.remove(radio);
    this.begin(coil, coil.input(["readings", 0, "frequency_mhz"]));
  }

  placeCoil(data) {
    const coil = this.newCoil({ ...data, id: newId() });
    coil.grid.markCopied(0);
    this.place("coils", coil);
    return coil;
  }

  addFromPlan(plan) {
    const name = freeName(plan.name, this.names);
    const radio = this.newRadio({ ...structuredClone(plan), id: newId(), name, power_basis: plan.field ? "eirp" : "conducted" });
    radio.hasPlansDistance = !plan.isTyped;
    this.place("radios", radio);
    this.groups.admit(radio);
    this.begin(radio, radio.grid.inputAt({ row: 0, column: plan.rows[0].mode ? 3 : 0 }));
  }

  drawPairings() {
    this.groups.draw();
    this.separations.draw();
    this.housings.follow();
    this.showGist();
  }

  /** The switch of an option that could change nothing here is out of sight, unless it is on. */
  showOptions(idle) {
    for (const box of this.form.querySelectorAll(".switches input")) {
      box.closest("label").classList.toggle("idle", idle.some((key) => box.name.endsWith(`-${key}`)));
    }
  }

  tickAllMarkets() {
    this.markets.tickAll();
    this.showMarkets();
    if (this.lacking.length) this.goTo(this.lacking[0].name);
    this.on.commit();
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
    this.markets.follow();
    this.showGist();
  }

  /** A rule set is chosen for radios, so a device that has only coils names none. */
  showGist() {
    const hasOnlyCoils = this.coils.length > 0 && this.radios.length === 0;
    const selects = [...this.form.querySelectorAll("#about select")];
    const shown = selects.filter((select) => !select.closest("[hidden]") && !(hasOnlyCoils && select.name.endsWith("-rules")));
    const texts = [this.form.elements.model.value, this.form.elements.applicant.value, ...shown.map((select) => select.selectedOptions[0]?.text)];
    this.form.querySelector("#about .gist").textContent = texts.filter(Boolean).join(" · ");
  }

  /** The empty identifiers of the markets that are ticked. */
  get lacking() {
    const markets = [...this.form.querySelectorAll("[data-identifier]:not([hidden])")];
    const empty = [...new Set(markets.map(({ dataset }) => this.form.elements[dataset.identifier]))].filter((input) => !input.value.trim());
    // A host that only contains modules may go by its model.
    const onlyContains = this.members.length > 0 && this.members.every((member) => fieldOf(member, "module"));
    const { model } = this.form.elements;
    return onlyContains && empty.length ? [model].filter((input) => !input.value.trim()) : empty;
  }

  foldIdentity() {
    const about = document.getElementById("about");
    if (this.members.length && !this.lacking.length && !about.contains(document.activeElement)) about.open = false;
  }

  /** The element that a path of the server's, such as radios.0.rows.3.tune_up, names. */
  locate(path, reveals = true) {
    const [first, index, ...rest] = path.split(".");
    if (["radios", "coils"].includes(first) && index) return this[first][index]?.input(rest, reveals);
    if (first === "housings" && index) return this.housings.input(index, rest[0]);
    return this.form.querySelector(`[data-path="${CSS.escape(path)}"], [name="${CSS.escape(path)}"]`);
  }

  /** The server's path for a list of ids and a name. */
  pathOf([radioId, partId], name) {
    if (!radioId) return name;
    const housing = this.housings.read().findIndex(({ id }) => id === radioId);
    if (housing >= 0) return `housings.${housing}.${name ?? "name"}`;
    const coil = this.coils.findIndex(({ id }) => id === radioId);
    if (coil >= 0 && !partId) return `coils.${coil}.${name ?? "name"}`;
    if (coil >= 0) return `coils.${coil}.readings.${filledReadings(this.coils[coil].grid.rows).findIndex(({ id }) => id === partId)}.${name ?? "frequency_mhz"}`;
    const at = this.radios.findIndex(({ id }) => id === radioId);
    if (!partId) return `radios.${at}.${name ?? "name"}`;
    const indexIn = (parts) => parts?.findIndex(({ id }) => id === partId) ?? -1;
    const row = indexIn(this.radios[at]?.grid.rows);
    return row >= 0 ? `radios.${at}.rows.${row}.${name ?? "frequency_mhz"}` : `radios.${at}.antennas.${indexIn(this.radios[at]?.antennas.antennas)}.${name ?? "name"}`;
  }

  /** The ids and the name of the input that has the focus. */
  get focused() {
    const input = document.activeElement;
    const housing = input.closest("#housings tbody tr");
    if (housing) return { path: [housing.dataset.id], name: input.dataset.name };
    const radio = this.members.find(({ node }) => node.contains(input));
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
    const unnamed = { radios: "Radio", coils: "Coil" }[first];
    return unnamed && index ? `${this[first][index]?.name || unnamed}, ${label}` : label;
  }
}
