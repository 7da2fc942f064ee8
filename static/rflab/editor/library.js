// The library in the editor: adds a module, picks an antenna, and says what each radio is a copy of.
import { button, element } from "../lib/dom.js";
import { postSoon } from "../lib/session.js";
import { fingerprint } from "./merge.js";
import { fromServer, toServer } from "./state.js";

/** @typedef {{item: number, revision: number, number: number, kind: string, name: string, fcc_id: string, ised_number: string}} Choice */

const MOST_WITHOUT_SEARCH = 8;
const NOUNS = { module: "Module", library_antenna: "Antenna" };

/**
 * What a radio's hidden field says, as the server writes it.
 * @param {string} text
 */
function originIn(text) {
  const found = /^(.*) \[(\d+)\.(\d+)[\d.]*\]$/s.exec(text);
  return found && { title: found[1], item: Number(found[2]), revision: Number(found[3]) };
}

/**
 * @param {any} radio
 * @param {string} name
 * @returns {HTMLInputElement}
 */
const fieldOf = (radio, name) => radio.node.querySelector(`[data-field=${name}]`);

export class Library {
  /**
   * @param {any} work
   * @param {Choice[]} choices
   */
  constructor(work, choices) {
    this.work = work;
    this.choices = choices;
    this.isBusy = false;
    this.modules = choices.filter(({ kind }) => kind === "module");
    this.antennas = choices.filter(({ kind }) => kind === "antenna");
  }

  /**
   * The list stays out of sight until its button is pressed, and that until the library has a module.
   * @param {HTMLElement} panel
   */
  offerModules(panel) {
    if (!this.modules.length) return;
    const list = element("div", { id: "modules", role: "group", "aria-label": "Modules", hidden: true });
    const search = element("input", {
      type: "search",
      class: "form-control form-control-sm",
      "aria-label": "Find a module",
      placeholder: "Name, FCC ID or IC",
    });
    /** @param {boolean} isOpen */
    const show = (isOpen) => {
      list.hidden = !isOpen;
      opener.ariaExpanded = String(isOpen);
      if (isOpen) list.firstElementChild.focus();
    };
    const opener = button("Module from the library…", "outline-primary", () => show(list.hidden));
    const buttons = this.modules.map((module) => {
      const text = [module.name, module.fcc_id, module.ised_number].filter(Boolean);
      return button([...new Set(text)].join(" · "), "outline-secondary", () => {
        show(false);
        this.add(module);
      });
    });
    search.addEventListener("input", () => {
      const wanted = search.value.trim().toLowerCase();
      for (const choice of buttons) choice.hidden = !choice.textContent.toLowerCase().includes(wanted);
    });
    search.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      buttons.find((choice) => !choice.hidden)?.focus();
    });
    list.append(...(buttons.length > MOST_WITHOUT_SEARCH ? [search] : []), ...buttons);
    show(false);
    panel.append(opener, list);
  }

  /** @param {Choice} module */
  async add(module) {
    const { page } = this.work;
    const count = page.radios.length;
    if (!(await this.take({ item: module.item }))) return;
    const radio = page.radios[count];
    const hasGain = fieldOf(radio, "gain_dbi").value;
    const ofOne = hasGain ? "distance_mm" : "gain_dbi";
    page.goTo(`radios.${count}.${radio.hasAntennas ? "antennas.0.gain_dbi" : ofOne}`);
    radio.node.scrollIntoView({ block: "nearest" });
  }

  /**
   * Has the server change the page's radios. Resolves to whether it did.
   * @param {Record<string, string | number>} asked
   * @returns {Promise<boolean>}
   */
  async take(asked) {
    const { work } = this;
    if (this.isBusy) return false;
    work.page.finishCell();
    const sent = work.page.read();
    const query = new URLSearchParams(Object.entries(asked).map(([name, value]) => [name, String(value)]));
    this.isBusy = true;
    const answer = await postSoon(`${location.pathname}library/?${query}`, toServer(sent, work.base, work.version));
    this.isBusy = false;
    // The answer lacks what was typed meanwhile.
    if (fingerprint(sent) !== fingerprint(work.page.read())) return this.take(asked);
    if (answer.errors) work.problems.mark(answer.errors, "To use the library, first correct this:");
    else if (answer.fault) work.problems.say(answer.fault);
    if (!answer.state) return false;
    work.page.write({ ...sent, ...fromServer(answer.state, work.base, sent) });
    work.page.drawPairings();
    work.evaluate();
    return true;
  }

  /** Call it whenever the page's state may have changed. */
  draw() {
    for (const radio of this.work.page.radios) {
      const line = radio.node.querySelector(".origin");
      const texts = Object.keys(NOUNS).map((name) => fieldOf(radio, name).value);
      if (line.dataset.of === texts.join()) continue;
      line.dataset.of = texts.join();
      line.classList.toggle("held", texts.some(Boolean));
      const said = Object.entries(NOUNS).flatMap(([name, noun]) => this.said(radio, name, noun));
      line.replaceChildren(...said, ...(this.antennas.length ? [this.picker(radio)] : []));
    }
  }

  /**
   * @param {any} radio
   * @param {string} name
   * @param {string} noun
   */
  said(radio, name, noun) {
    const origin = originIn(fieldOf(radio, name).value);
    if (!origin) return [];
    const link = element("a", { href: `/library/${origin.item}/`, target: "_blank" }, origin.title);
    const newer = this.choices.find(({ item, revision }) => item === origin.item && revision > origin.revision);
    const move =
      newer && button(`Move to revision ${newer.number}`, "warning", () => this.take({ item: origin.item, move: "" }));
    const detach = button("Detach", "link", () => {
      const loss =
        name === "module" ? " It will no longer be held to the module's figures or to its grant." : " Its gains stay.";
      if (!confirm(`Detach “${radio.name}” from ${origin.title}?${loss}`)) return;
      radio.edit((/** @type {Record<string, string>} */ data) => Object.assign(data, { [name]: "" }), ["name"]);
    });
    detach.ariaLabel = `Detach from the ${noun.toLowerCase()}`;
    return [element("span", {}, `${noun}: `, link, ...(move ? [". A newer revision is checked. ", move] : []), detach)];
  }

  /** @param {any} radio */
  picker(radio) {
    const options = this.antennas.map(({ item, name }) => element("option", { value: item }, name));
    const select = element(
      "select",
      { class: "form-select form-select-sm", "aria-label": "Antenna from the library" },
      element("option", { value: "" }, "Antenna from the library…"),
      ...options,
    );
    select.addEventListener("change", async () => {
      const at = this.work.page.radios.indexOf(radio);
      const isTaken = select.value && (await this.take({ item: select.value, radio: at }));
      select.value = "";
      if (isTaken && !radio.hasAntennas) this.work.page.goTo(`radios.${at}.distance_mm`);
    });
    return select;
  }

  /**
   * The grid marks its own cells. These are the radio's fields that a finding on its module is about.
   * @param {[number, string, string, string][]} marks
   * @param {any} asked
   */
  mark(marks, asked) {
    for (const radio of this.work.page.radios) {
      for (const field of radio.node.querySelectorAll(".main [data-finding]")) {
        field.removeAttribute("data-finding");
        field.removeAttribute("title");
      }
      for (const [at, name, severity, message] of marks) {
        const field = fieldOf(radio, name);
        if (asked.radios[at]?.id !== radio.id || !field?.closest(".main")) continue;
        field.dataset.finding = severity;
        field.title = message;
      }
    }
  }
}
