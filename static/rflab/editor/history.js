// The steps that can be undone and done again. Each is the whole of what was edited, as it was before a change.

const DEPTH = 100;

/**
 * @template State, Place
 * @typedef {{ state: State, place: Place }} Step
 */

/** @template State, Place */
export class History {
  /** @type {Step<State, Place>[]} */
  #past = [];
  /** @type {Step<State, Place>[]} */
  #future = [];

  /**
   * @param {() => State} read
   * @param {(state: State, place: Place) => void} restore
   */
  constructor(read, restore) {
    this.read = read;
    this.restore = restore;
  }

  /**
   * Call before a change.
   * @param {Place} place Where it is made, so that undoing it can be seen.
   */
  remember(place) {
    this.#past = [...this.#past.slice(-DEPTH), { state: this.read(), place }];
    this.#future = [];
  }

  undo(again = false) {
    const [from, to] = again ? [this.#future, this.#past] : [this.#past, this.#future];
    const step = from.pop();
    if (!step) return;
    to.push({ state: this.read(), place: step.place });
    this.restore(step.state, step.place);
  }

  /** @param {(state: State) => State} change */
  rewrite(change) {
    for (const step of [...this.#past, ...this.#future]) step.state = change(step.state);
  }
}
