// The panel that shows the source of whatever has the focus. It never takes the focus, and fetches only on demand.
import { element } from "../lib/dom.js";
import { fetchPatiently } from "../lib/patience.js";

// Someone who runs through the cells asks for none of them.
const REST_MS = 150;
// Longer than a double click, so that the cell does not move from under its second half.
const REVEAL_MS = 500;
const FOLDED = "rflab-source-folded";

function isFoldedByChoice() {
  try {
    return localStorage.getItem(FOLDED) === "yes";
  } catch {
    return false;
  }
}

export class SourcePanel {
  #node = /** @type {HTMLElement} */ (document.getElementById("source"));
  #body = /** @type {HTMLElement} */ (this.#node.firstElementChild);
  #toggle = /** @type {HTMLElement} */ (this.#node.lastElementChild);
  #isFolded = isFoldedByChoice();
  /** The address or the sentence that is shown, or on its way. */
  #wanted = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  constructor() {
    this.#toggle.addEventListener("mousedown", (event) => event.preventDefault());
    this.#toggle.addEventListener("click", () => this.#fold());
    document.addEventListener("keydown", (event) => {
      if (event.key !== "F8" || this.#node.hidden) return;
      event.preventDefault();
      if (event.shiftKey) this.#body.querySelector("a")?.click();
      else this.#fold();
    });
  }

  get isShown() {
    return !this.#node.hidden;
  }

  /** @param {string} sentence */
  say(sentence) {
    if (!this.#want(sentence)) return;
    this.#body.replaceChildren(element("p", { class: "excerpt-words" }, sentence));
    this.#draw();
  }

  /** @param {string} url */
  show(url) {
    if (!this.#want(url)) return;
    // The last cell's source must not pass for this one's.
    this.#body.ariaBusy = "true";
    this.#timer = setTimeout(() => this.#fetch(url), REST_MS);
  }

  /** @param {string} wanted */
  #want(wanted) {
    if (wanted === this.#wanted) return false;
    clearTimeout(this.#timer);
    this.#wanted = wanted;
    return true;
  }

  /** @param {string} url */
  async #fetch(url) {
    const response = await fetchPatiently(url, { redirect: "manual" }).catch(() => null);
    const html = response?.ok ? await response.text().catch(() => "") : "";
    if (url !== this.#wanted) return;
    if (html) {
      this.#body.innerHTML = html;
      this.#draw();
    } else if (response?.type === "opaqueredirect") {
      this.say("The source cannot be shown, since your sign-in has expired.");
    } else {
      this.say("The source could not be fetched from the server.");
    }
  }

  #fold() {
    this.#isFolded = !this.#isFolded;
    try {
      localStorage.setItem(FOLDED, this.#isFolded ? "yes" : "");
    } catch {
      // The choice then lasts for this page.
    }
    this.#layOut();
  }

  #draw() {
    this.#body.ariaBusy = null;
    if (this.#body.querySelector(".excerpt-view")) this.#node.classList.add("has-cut-outs");
    this.#layOut();
    this.#body.querySelector("img")?.addEventListener("load", () => this.#showFrame());
  }

  #layOut() {
    const height = this.#node.offsetHeight;
    this.#node.hidden = false;
    const isOpen = this.#node.classList.contains("has-cut-outs") && !this.#isFolded;
    this.#node.classList.toggle("is-open", isOpen);
    document.documentElement.classList.toggle("has-open-source", isOpen);
    this.#toggle.textContent = this.#isFolded ? "Show the place" : "Fold away";
    this.#showFrame();
    if (this.#node.offsetHeight > height) setTimeout(() => this.#uncover(), REVEAL_MS);
  }

  #showFrame() {
    const view = this.#body.querySelector(".excerpt-view");
    const frame = view?.querySelector(".excerpt-frame")?.getBoundingClientRect();
    if (!view || !frame) return;
    const seen = view.getBoundingClientRect();
    view.scrollBy(Math.max(frame.right - seen.right + 8, 0), Math.max(frame.bottom - seen.bottom + 8, 0));
  }

  #uncover() {
    const focused = document.activeElement;
    const dock = this.#node.parentElement;
    if (!focused?.matches("input, select, textarea, a") || !dock || dock.contains(focused)) return;
    if (focused.getBoundingClientRect().bottom > dock.getBoundingClientRect().top) {
      focused.scrollIntoView({ block: "nearest" });
    }
  }
}
