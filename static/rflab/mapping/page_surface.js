// A page's picture. A box is drawn on it with the pointer, or moved and sized with the arrow keys.
import { ARROWS, button, make, redraw, within } from "./make.js";

/** @import { Answer, Box, Frame, Site } from "./types.js" */

const STEP = 0.02;
const FINE_STEP = 0.004;
// A box that is any smaller is a click.
const LEAST_SIDE = 0.006;
const HALF_A_FIGURE = [0.04, 0.01];
const MOST_PAGES_OFFERED = 8;

/** @param {HTMLElement} node @param {Box} box */
function place(node, [left, top, right, bottom]) {
  const shares = { left, top, width: right - left, height: bottom - top };
  for (const [side, share] of Object.entries(shares)) node.style.setProperty(side, `${100 * share}%`);
}

/** @param {number[]} edges @returns {Box} */
function boxOf([x, y, otherX, otherY]) {
  const edges = [Math.min(x, otherX), Math.min(y, otherY), Math.max(x, otherX), Math.max(y, otherY)];
  const [left, top, right, bottom] = edges.map((edge) => Number(within(edge, 0, 1).toFixed(4)));
  return [left, top, right, bottom];
}

export class PageSurface {
  hint =
    "Drag round a table, or click a figure to type it. Keys: arrows move the box, Shift and arrows size it, " +
    "Ctrl takes small steps. Enter takes it as a table, F as a figure. Page Up and Page Down turn the page.";
  #bar = make("div", { class: "bar" });
  #picture = make("img", { alt: "", draggable: "false" });
  #frames = make("div");
  #cursor = make("div", { class: "cursor" });
  #paper = make("div", { class: "paper", tabindex: 0, role: "application", "aria-describedby": "mapping-hint" });
  #scroller = make("div", { class: "scroller", tabindex: -1 }, this.#paper);
  node = make("div", { class: "surface" }, this.#bar, this.#scroller);
  /** @type {Box} */
  #box = [0.1, 0.1, 0.9, 0.3];
  #page = 0;
  #pages = 1;
  #isZoomed = false;
  /** @type {Site | undefined} */
  #opened;

  /**
   * @param {(page: number) => string} pictureUrl
   * @param {(site: Site, isFigure: boolean) => void} choose
   * @param {(page: number) => void} show
   */
  constructor(pictureUrl, choose, show) {
    this.pictureUrl = pictureUrl;
    this.choose = choose;
    this.show = show;
    const failure = make("p", { class: "alert alert-warning m-2", hidden: true }, "This page cannot be drawn.");
    this.#scroller.prepend(failure);
    this.#picture.addEventListener("error", () => failure.toggleAttribute("hidden", false));
    this.#picture.addEventListener("load", () => {
      failure.hidden = true;
      this.#reveal();
    });
    this.#paper.append(this.#picture, this.#frames, this.#cursor);
    this.#paper.addEventListener("pointerdown", (event) => this.#drag(event));
    this.#paper.addEventListener("keydown", (event) => this.#press(event));
    place(this.#cursor, this.#box);
  }

  focus() {
    this.#paper.focus({ preventScroll: true });
  }

  /** @param {Answer} answer @param {Frame[]} frames */
  draw(answer, frames) {
    if (answer.shown !== this.#page) {
      this.#picture.src = this.pictureUrl(answer.shown);
      this.#scroller.scrollTo(0, 0);
    }
    this.#page = answer.shown;
    this.#pages = answer.pages ?? 1;
    this.#paper.ariaLabel = `Page ${this.#page}`;
    redraw(this.#bar, this.#controls(answer.likely ?? []));
    const here = frames.filter(({ site }) => site.page === this.#page);
    redraw(
      this.#frames,
      here.map(({ site, kind, label, isOpen, open }, at) => {
        const frame = make("div", { class: `frame ${kind}${isOpen ? " open" : ""}` });
        frame.append(button(`frame-${at}`, label, kind === "draft" ? "warning" : "primary", open));
        place(frame, site.box ?? this.#box);
        return frame;
      }),
    );
    const opened = here.find(({ isOpen }) => isOpen)?.site;
    if (opened && opened !== this.#opened) this.#reveal();
    this.#opened = opened;
  }

  #reveal() {
    const frame = this.#frames.querySelector(".open") ?? this.#frames.firstElementChild;
    frame?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {number} page */
  #turnTo(page) {
    if (Number.isInteger(page)) this.show(within(page, 1, this.#pages));
  }

  /** @param {number[]} likely */
  #controls(likely) {
    const zoom = button("zoom", this.#isZoomed ? "Zoom out" : "Zoom in", "outline-secondary ms-auto", () => {
      this.#isZoomed = this.#paper.classList.toggle("zoomed");
      zoom.textContent = this.#isZoomed ? "Zoom out" : "Zoom in";
    });
    if (this.#pages === 1) return [zoom];
    const attributes = { type: "number", min: 1, max: this.#pages, value: this.#page, "data-key": "page" };
    const number = make("input", { ...attributes, class: "form-control form-control-sm", "aria-label": "Page" });
    number.addEventListener("change", () => this.#turnTo(number.valueAsNumber));
    const next = likely.findIndex((page) => page >= this.#page);
    const first = within(next < 0 ? likely.length : next - 2, 0, Math.max(likely.length - MOST_PAGES_OFFERED, 0));
    const offered = likely.slice(first, first + MOST_PAGES_OFFERED);
    return [
      button("previous", "Previous", "outline-secondary", () => this.#turnTo(this.#page - 1)),
      number,
      make("span", {}, `of ${this.#pages}`),
      button("next", "Next", "outline-secondary", () => this.#turnTo(this.#page + 1)),
      make("span", { class: "ms-2" }, offered.length ? "Likely:" : ""),
      ...offered.map((page) => button(`page-${page}`, String(page), "link px-1", () => this.#turnTo(page))),
      zoom,
    ];
  }

  /** @param {PointerEvent} start */
  #drag(start) {
    if (start.button || (start.target instanceof Element && start.target.closest("button"))) return;
    const paper = this.#paper;
    /** @param {PointerEvent} event */
    const shares = ({ clientX, clientY }) => {
      const { left, top, width, height } = paper.getBoundingClientRect();
      return [(clientX - left) / width, (clientY - top) / height];
    };
    const [x, y] = shares(start);
    const drag = new AbortController();
    const { signal } = drag;
    /** @param {PointerEvent} event */
    const follow = (event) => {
      paper.classList.add("dragged");
      place(this.#cursor, boxOf([x, y, ...shares(event)]));
    };
    /** @param {PointerEvent} event */
    const finish = (event) => {
      const box = boxOf([x, y, ...shares(event)]);
      const isClick = Math.min(box[2] - box[0], box[3] - box[1]) < LEAST_SIDE;
      const [across, down] = HALF_A_FIGURE;
      this.#box = isClick ? boxOf([x - across, y - down, x + across, y + down]) : box;
      this.choose({ page: this.#page, box: this.#box }, box[3] - box[1] < 3 * down && box[2] - box[0] < 6 * across);
    };
    paper.setPointerCapture(start.pointerId);
    paper.addEventListener("pointermove", follow, { signal });
    paper.addEventListener("pointerup", finish, { signal });
    const end = () => {
      drag.abort();
      paper.classList.remove("dragged");
      place(this.#cursor, this.#box);
    };
    paper.addEventListener("lostpointercapture", end, { signal });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key, shiftKey, ctrlKey, metaKey, altKey, target } = event;
    if (target !== this.#paper || altKey) return;
    if (key in ARROWS) this.#move(ARROWS[key], ctrlKey || metaKey ? FINE_STEP : STEP, shiftKey);
    else if (ctrlKey || metaKey) return;
    else if (key === "Enter" || key.toLowerCase() === "f")
      this.choose({ page: this.#page, box: this.#box }, key !== "Enter");
    else if (key === "PageUp" || key === "PageDown") this.#turnTo(this.#page + (key === "PageUp" ? -1 : 1));
    else return;
    event.preventDefault();
  }

  /** @param {[number, number]} direction @param {number} step @param {boolean} isSized */
  #move([across, down], step, isSized) {
    const [left, top, right, bottom] = this.#box;
    const x = within(across * step, isSized ? left + LEAST_SIDE - right : -left, 1 - right);
    const y = within(down * step, isSized ? top + LEAST_SIDE - bottom : -top, 1 - bottom);
    this.#box = boxOf([isSized ? left : left + x, isSized ? top : top + y, right + x, bottom + y]);
    place(this.#cursor, this.#box);
    this.#cursor.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
