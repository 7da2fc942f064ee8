// The files that were chosen and that the preview does not list yet: being sent, being read, or refused.
import { element } from "../lib/dom.js";
import { upload } from "./upload.js";

/** @typedef {{row: HTMLElement, status: HTMLElement, stop: AbortController, sha256?: string}} Arrival */

export class Arrivals {
  /** @type {Set<Arrival>} */
  #all = new Set();
  #queue = Promise.resolve();
  #unsent = 0;

  /**
   * @param {HTMLElement} list
   * @param {import("./job.js").Job} job
   * @param {(sha256: string) => void} remove
   */
  constructor(list, job, remove) {
    this.list = list;
    this.job = job;
    this.remove = remove;
  }

  get areBeingSent() {
    return this.#unsent > 0;
  }

  /** One at a time, so that they keep their order. It ends when all are sent or refused. @param {File[]} files */
  send(files) {
    for (const file of files) {
      const arrival = this.#listed(file.name);
      this.#unsent += 1;
      this.#queue = this.#queue.then(() => this.#sendOne(file, arrival));
    }
    return this.#queue;
  }

  /** One that the server has. @param {string} sha256 @param {string} name */
  take(sha256, name, arrival = this.#listed(name)) {
    this.job.add(sha256, name);
    arrival.sha256 = sha256;
    arrival.status.replaceChildren("Waiting to be read…");
  }

  /** A row goes once the preview lists its document, and comes back if it no longer does. @param {string[]} keys */
  leaveOut(keys) {
    for (const arrival of this.#all) {
      if (arrival.sha256 && !this.job.uploaded.has(arrival.sha256)) this.#drop(arrival);
      else if (arrival.sha256) arrival.row.hidden = keys.includes(arrival.sha256);
    }
  }

  /** @param {File} file @param {Arrival} arrival */
  async #sendOne(file, arrival) {
    const { url = "", largestBytes, mostFiles } = this.list.dataset;
    const bar = /** @type {HTMLProgressElement} */ (element("progress", { "aria-label": `Sending ${file.name}` }));
    try {
      if (file.size > Number(largestBytes))
        throw new Error(`The file is larger than ${Number(largestBytes) / 2 ** 20} MB.`);
      if (this.job.uploaded.size >= Number(mostFiles)) throw new Error(`A job can have ${mostFiles} files.`);
      arrival.status.replaceChildren(bar);
      const sha256 = await upload(url, file, (share) => bar.setAttribute("value", String(share)), arrival.stop.signal);
      const twin = this.job.uploaded.get(sha256);
      if (twin && twin.name !== file.name) throw new Error(`It is the same file as “${twin.name}”.`);
      if (twin) this.#drop(arrival);
      else this.take(sha256, file.name, arrival);
    } catch (error) {
      const badge = element("span", { class: "verdict verdict-fail" }, "Not added");
      arrival.status.replaceChildren(
        element("span", { role: "alert" }, badge, ` ${/** @type {Error} */ (error).message}`),
      );
    } finally {
      this.#unsent -= 1;
    }
  }

  /** @param {string} name */
  #listed(name) {
    const status = element("span", {}, "Waiting…");
    const button = element("button", { type: "button", class: "quiet", "aria-label": `Remove ${name}` }, "Remove");
    /** @type {Arrival} */
    const arrival = {
      row: element("li", {}, element("b", {}, name), status, button),
      status,
      stop: new AbortController(),
    };
    button.addEventListener("click", () => {
      arrival.stop.abort();
      this.#drop(arrival);
      if (arrival.sha256) this.remove(arrival.sha256);
    });
    this.#all.add(arrival);
    this.list.append(arrival.row);
    return arrival;
  }

  /** @param {Arrival} arrival */
  #drop(arrival) {
    this.#all.delete(arrival);
    arrival.row.remove();
  }
}
