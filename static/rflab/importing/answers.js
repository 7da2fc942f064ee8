// What the user has answered about one document, or about the whole job. It is kept here, since a refusal takes the controls off the page.

export class Answers {
  #fields = new Map();
  // The boxes above the preview that a button filled, with what it put there.
  #boxes = new Map();

  // The mapping of the latest preview.
  mapping;

  get any() {
    return this.#fields.size + this.#boxes.size > 0;
  }

  set(name, ...values) {
    this.#fields.set(name, values);
  }

  add(name, values) {
    this.#fields.set(name, [...new Set([...(this.#fields.get(name) ?? []), ...values])]);
  }

  remove(name, values) {
    this.#fields.set(name, (this.#fields.get(name) ?? []).filter((value) => !values.includes(value)));
  }

  fill(box, value) {
    box.value = value;
    this.#boxes.set(box, value);
  }

  /** As if the user had typed it in a box of the preview. */
  type(box, value) {
    box.value = value;
    this.set(box.name, value);
  }

  /** A proposal is no answer until it is confirmed. Each of its boxes names the field that then gets its value. */
  confirm(proposal) {
    for (const box of proposal.querySelectorAll("[data-confirms]")) {
      this.set(box.name, box.value);
      this.set(box.dataset.confirms, box.value);
    }
  }

  filled(box) {
    return this.#boxes.get(box) === box.value;
  }

  /** Take a control's value. The groups' ticks go all at once, the empty ones too, and replace the device's groups. */
  take(control) {
    if (control.type !== "checkbox") return this.set(control.name, control.value);
    const boxes = [...(control.closest("fieldset")?.querySelectorAll("[type=checkbox]") ?? [control])];
    for (const box of boxes) this.set(box.name, "");
    for (const box of boxes.filter((each) => each.checked)) this.add(box.name, [box.value]);
  }

  /** All but the fields that are `kept`. Gives whether there was anything to forget. */
  forget(kept = []) {
    const lost = [...this.#fields.keys()].filter((name) => !kept.includes(name));
    const any = lost.length + this.#boxes.size > 0;
    for (const box of this.#boxes.keys()) if (this.filled(box)) box.value = "";
    for (const name of lost) this.#fields.delete(name);
    this.#boxes.clear();
    return any;
  }

  appendTo(body, prefix = "") {
    for (const [name, values] of this.#fields) for (const value of values) body.append(prefix + name, value);
  }
}

/** A text's rows and cells without their contents. While this stays the same, an answer still means the same cells. */
export function shapeOf(text) {
  return text.trimEnd().replace(text.includes("\t") ? /[^\t\n]/g : /[^\n,;| ]/g, "");
}
