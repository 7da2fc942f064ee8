// The documents of the import, and the answers about each. The pasted text, or a file that is not uploaded, has the key "".
import { Answers } from "./answers.js";

// These fields speak of the whole device.
const OF_THE_WHOLE = /^(together|together_for|offered|keep|mark_bands|(group|apart)-\d+|(settled|coil):.*)$/;

export class Job {
  whole = new Answers();
  loose = new Answers();
  /** By SHA-256. @type {Map<string, {name: string, answers: Answers}>} */
  uploaded = new Map();
  // The document that the preview shows, and whether it stays there though another needs an answer.
  shown = "";
  stays = false;

  get hasAnswers() {
    return this.whole.any || this.loose.any || [...this.uploaded.values()].some(({ answers }) => answers.any);
  }

  /** @param {string} sha256 @param {string} name */
  add(sha256, name) {
    if (!this.uploaded.has(sha256)) this.uploaded.set(sha256, { name, answers: new Answers() });
    this.stays = false;
  }

  /** @param {string} key */
  about(key) {
    return this.uploaded.get(key)?.answers ?? (key ? new Answers() : this.loose);
  }

  /** The answers that hold a field of that document's preview. @param {string} field @param {string} key */
  holding(field, key) {
    return OF_THE_WHOLE.test(field) ? this.whole : this.about(key);
  }

  /** @param {FormData} body */
  appendTo(body) {
    this.whole.appendTo(body);
    this.loose.appendTo(body);
    for (const [sha256, { name, answers }] of this.uploaded) {
      body.append("document", sha256);
      body.set(`${sha256}/file_name`, name);
      answers.appendTo(body, `${sha256}/`);
    }
    body.set("shown", this.shown);
    if (this.stays) body.set("stays", "yes");
  }
}
