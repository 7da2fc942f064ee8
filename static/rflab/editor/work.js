// What is on the page against what is stored: evaluates each edit, saves, and takes in other people's saves.
import { showBusy } from "../lib/busy.js";
import { CoilOutcome } from "./coil_outcome.js";
import { Conflicts } from "./conflicts.js";
import { element } from "../lib/dom.js";
import { fingerprint, merge, partAt } from "./merge.js";
import { mergeDevices } from "./merge_device.js";
import { newKey } from "../lib/once.js";
import { Outcome } from "./outcome.js";
import { Page } from "./page.js";
import { needCorrecting, Problems } from "./problems.js";
import { postSoon } from "../lib/session.js";
import { asSent, filled, fromOwnSave, fromServer, LISTS, NO_PARTS, toServer, withModes } from "./state.js";
import { keep } from "../lib/unsaved.js";

const KEEP_AFTER_MS = 150;
const RETRY_MS = 3000;
const spelledOut = (state) => ({ ...state, radios: state.radios.map((radio) => ({ ...radio, rows: withModes(radio.rows) })) });

export class Work {
  constructor(form, data) {
    this.page = new Page(form, data, {
      change: (input) => {
        this.problems.unmark(input);
        this.refresh();
      },
      commit: () => this.evaluate(),
      say: (...content) => this.problems.say(...content),
      drawn: () => queueMicrotask(() => this.refresh()),
    });
    this.problems = new Problems(this.page);
    this.outcome = new Outcome(this.page);
    this.coilOutcome = new CoilOutcome();
    this.conflicts = new Conflicts(this.page, () => (this.conflicts.open.length ? this.evaluate() : this.save()));
    // `base` is the stored device of that `version`, which the page's edits are made against.
    Object.assign(this, { stored: data, base: fromServer(data), version: data.version, asked: 0, saves: Promise.resolve(), keys: 0, merges: 0 });
    this.page.write(this.base);
    const state = this.page.read();
    this.savedText = fingerprint(state);
    if (data.version) this.takeOutcome(data, state).then(() => this.refresh());
    for (const type of ["keydown", "pointerdown"]) document.addEventListener(type, () => this.keys++, { capture: true });
    addEventListener("pagehide", () => this.keepCopy());
  }

  async takeOutcome(answer, asked, shown) {
    await this.outcome.take(answer, asked, shown);
    this.coilOutcome.take(answer, asked, shown);
    this.page.showOptions(answer.idle_options);
    this.onOutcome?.(answer, asked);
  }

  /** Show whether the page is saved, and only those results that still hold. */
  refresh() {
    const state = this.page.read();
    const text = fingerprint(state);
    if (this.conflicts.open.length) this.conflicts.draw(state);
    this.isUnsaved = text !== this.savedText || this.conflicts.open.length > 0;
    document.body.classList.toggle("unsaved", this.isUnsaved);
    const status = this.isUnsaved ? "Unsaved" : this.version ? "Saved" : "";
    const box = document.getElementById("status");
    if (box.textContent !== status) box.replaceChildren(this.isUnsaved ? element("b", {}, status) : status);
    this.page.markets.offerFilter();
    this.outcome.show(state, text);
    this.coilOutcome.show(this.page.coils, state);
    this.onRefresh?.();
    this.keeping ??= setTimeout(() => this.keepCopy(), KEEP_AFTER_MS);
    return { state, text };
  }

  keepCopy() {
    clearTimeout(this.keeping);
    this.keeping = null;
    const state = this.page.read();
    const title = state.fcc_id || state.product || (this.version ? "a device" : "a new device");
    const isKept = keep(this.isUnsaved && { title, state, base: this.base, version: this.version, conflicts: this.conflicts.open, unanswered: this.unanswered });
    if (!isKept && !this.hasWarned) this.problems.say("This browser cannot keep a copy of your unsaved work. Save before you close the tab.");
    this.hasWarned = !isKept;
  }

  async evaluate() {
    // A cell that is left finishes its own work first, and the focus moves on.
    await Promise.resolve();
    const { state, text } = this.refresh();
    if (text === this.askedText) return;
    const mine = this.supersede(text);
    if (text === this.outcome.text) return this.problems.clear();
    const { signal } = this.request;
    const answer = await postSoon(`${location.pathname}evaluate/`, toServer(state, this.base, this.version), { signal, asks: false });
    if (mine !== this.asked) return;
    if (answer.fault) {
      this.outcome.fail(`No result. ${answer.fault}`);
      this.askedText = null;
      this.retry = setTimeout(() => this.evaluate(), RETRY_MS);
    } else if (answer.errors) {
      const [paths, errors] = [Object.keys(answer.errors), this.stillWrong(answer.errors, state, false)];
      const isBegun = !Object.keys(errors).length && paths.every((path) => /^coils\..*\.frequency_mhz$/.test(path));
      this.outcome.fail(isBegun ? "No result until the readings have a frequency." : `No result: ${needCorrecting(paths.length)}.`);
      this.problems.mark(errors, "To get a result, correct this:");
    } else {
      await this.takeOutcome(answer, state);
      this.problems.clear();
    }
    this.refresh();
  }

  /** From here on, the answer to an earlier question is dropped. */
  supersede(text) {
    clearTimeout(this.retry);
    this.request?.abort();
    Object.assign(this, { request: new AbortController(), askedText: text });
    return ++this.asked;
  }

  /** The errors of `asked` at their present places, less those that were typed over, or that the user is about to type. */
  stillWrong(errors, asked, isFinal) {
    const [now, counted, focused] = [asSent(this.page.read()), asSent(asked), this.page.focused];
    return Object.fromEntries(Object.entries(errors).flatMap(([path, message]) => {
      const [first, at, list, index, name] = path.split(".");
      if (!(first in LISTS) || !at) return [[path, message]];
      const holder = counted[first][at];
      const [ids, field] = index ? [[holder.id, holder[list][index]?.id], name] : [[holder.id], list];
      const [was, is] = [asked, now].map((state) => partAt(state, ids).part);
      if (!was) return [[path, message]];
      // A new coil's rows all wait for the frequency that is typed in the first.
      const isNear = list === "readings" && !holder.readings.some((reading) => reading[field]) ? ids[0] === focused.path[0] : ids.at(-1) === focused.path.at(-1);
      const isAhead = !isFinal && !was[field] && isNear;
      const isTypedOver = !Array.isArray(was[field]) && is?.[field] !== was[field];
      return !is || isAhead || isTypedOver ? [] : [[this.page.pathOf(ids, field), message]];
    }));
  }

  /** Resolves to whether it was saved. The page can be edited meanwhile. */
  save() {
    this.page.finishCell();
    const next = () => this.saveNow();
    return (this.saves = this.saves.then(next, next));
  }

  async saveNow() {
    const [{ state: sent, text }, keys] = [this.refresh(), this.keys];
    if (this.conflicts.open.length) return false;
    const mine = this.supersede(text);
    const end = showBusy("Saving");
    // A save whose answer was lost may have been stored. Under its key, the next one goes on from it.
    const earlier = this.unanswered;
    this.unanswered ??= newKey();
    this.keepCopy();
    const answer = await postSoon(location.pathname, toServer(sent, this.base, this.version), { key: this.unanswered });
    if (!answer.fault) this.unanswered = answer.url ? undefined : earlier;
    end();
    if (answer.conflict) {
      this.takeTheirs(answer.conflict.state, answer.conflict);
      this.askedText = null;
      if (this.conflicts.open.length) this.evaluate();
      return this.saveNow();
    }
    if (answer.url) await this.takeOwn(answer, sent, mine === this.asked);
    else if (answer.errors) {
      const [errors, count] = [this.stillWrong(answer.errors, sent, true), needCorrecting(Object.keys(answer.errors).length)];
      this.outcome.fail(`Not saved: ${count}.`);
      this.problems.mark(errors, `Not saved: ${count}. Everything you typed is still here.`);
      // Moving the focus under someone who is typing would send their keys to the wrong cell.
      if (keys === this.keys && Object.keys(errors).length) this.page.goTo(Object.keys(errors)[0]);
    } else {
      this.askedText = null;
      this.outcome.fail(`Not saved. ${answer.fault}`);
      this.problems.say(`Not saved. ${answer.fault} Everything you typed is still here; try again.`);
    }
    this.refresh();
    return Boolean(answer.url);
  }

  async takeOwn(answer, sent, isLatest) {
    const stored = fromOwnSave(answer.state, sent, answer.typed_rows);
    // The server tidies what was typed. That must not reach a cell that may be half typed.
    const tidied = structuredClone(stored);
    const { path, name } = this.page.focused;
    const [own, typed] = [tidied, sent].map((state) => partAt(state, path).part);
    if (name && own && name in (typed ?? {})) own[name] = typed[name];
    const saved = merge(filled(sent), sent, tidied).state;
    this.page.write(merge(filled(sent), this.page.read(), tidied).state);
    Object.assign(this, { stored: answer.state, base: stored, version: answer.state.version, savedText: fingerprint(saved), submitUrl: answer.submit_url });
    // What was offered for a new device is not of the one that this page has become.
    if (answer.url !== location.pathname) document.getElementById("offers").replaceChildren();
    history.replaceState(null, "", answer.url);
    this.page.linkTo(answer.links);
    document.title = document.title.replace(/.*(?= · )/, () => answer.title);
    if (isLatest) this.problems.clear();
    if (isLatest) this.page.foldIdentity();
    await this.takeOutcome(answer, sent, saved);
    this.askedText = null;
    // What was edited meanwhile has no result in this answer.
    if (!isLatest) this.evaluate();
  }

  takeTheirs(data, news) {
    // The antennas may be drawn again, from a state that lacks a name until it is finished.
    for (const radio of this.page.radios) radio.antennas.finishName();
    const [base, mine] = [this.base, this.page.read()].map(spelledOut);
    const theirs = fromServer(data, base, mine);
    const { state, conflicts, incoming } = mergeDevices(base, mine, theirs);
    this.page.rewriteHistory(base, theirs, conflicts);
    Object.assign(this, { stored: data, base: theirs, version: data.version, savedText: fingerprint(theirs), merges: this.merges + 1 });
    this.page.write(state);
    if (news) this.conflicts.tell(news, incoming);
    this.conflicts.add(conflicts, news?.names);
  }

  /** Take up work that another visit left unsaved. Resolves to whether it did. */
  async restore({ state, base, version, conflicts, path, unanswered }) {
    // A save that is under way would take the work for edits of what it sent.
    await this.saves;
    if (path !== location.pathname) return false;
    const loaded = this.stored;
    if (this.isUnsaved && !confirm("Replace what you have typed on this page with that work?")) return false;
    // A stored device has been loaded anew, with any save whose answer was lost.
    Object.assign(this, { base: { ...NO_PARTS, ...base }, version, unanswered: loaded.version ? undefined : unanswered });
    this.page.write({ ...NO_PARTS, ...state });
    this.conflicts.open = conflicts;
    if (loaded.version) this.takeTheirs(loaded, loaded.version !== version && { lines: ["See the history for each change."] });
    this.outcome.text = "";
    this.askedText = null;
    this.evaluate();
    this.refresh();
    this.keepCopy();
    return true;
  }
}
