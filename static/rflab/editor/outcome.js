// The server's results on the page. Each is shown only while the inputs that it was worked from are still there.
import { OF_MODE } from "./channels.js";
import { fingerprint } from "./merge.js";
import { listenToSteps, takeLinkedStep } from "./next_steps.js";
import { patchChildren, released } from "../lib/patch.js";
import { learnSpellings } from "./row_markets.js";
import { withModes } from "./state.js";

/** By the id of each row, a text of all that its own result can depend on. */
function inputsByRow(state) {
  const markets = Object.entries(state).filter(([name]) => name.includes("-") || ["population", "body_name", "extremity_name"].includes(name)).join();
  const inputs = new Map();
  for (const radio of state.radios) {
    const { name, rows: typed, ...own } = radio;
    const rows = withModes(typed).map((row) => ({ row, text: fingerprint(row) }));
    // A module with no antenna takes what the other radios leave.
    const shared = markets + fingerprint(radio.at_highest_gain ? state : own);
    const modes = new Map();
    for (const { row, text } of rows) {
      const said = modes.get(row.mode) ?? new Set();
      for (const each of OF_MODE) if (row[each]) said.add(each + row[each]);
      modes.set(row.mode, row.antenna_port ? said.add(text) : said);
    }
    for (const [mode, said] of modes) modes.set(mode, [...said].join());
    for (const { row, text } of rows) inputs.set(row.id, [shared, modes.get(row.mode), text]);
  }
  return inputs;
}

const areSame = (one, other) => one?.every((text, at) => text === other?.[at]);

export async function drawPart(name, html) {
  const fresh = document.createElement("template");
  fresh.innerHTML = html;
  // What is replaced between a press and its release is not clicked.
  await released();
  patchChildren(document.getElementById(name), fresh.content);
}

export class Outcome {
  constructor(page) {
    Object.assign(this, { page, rows: new Map(), markets: [], text: null, note: document.getElementById("no-result") });
    listenToSteps(page, (radio, channel) => this.channelId(radio, channel));
  }

  /** `answer` is of the state `asked`. `shown` is that state as the page has it, if a save has tidied it. */
  async take(answer, asked, shown = asked) {
    learnSpellings(answer.spellings);
    const inputs = inputsByRow(shown);
    const rows = new Map();
    const idAt = (radio, row) => asked.radios[radio].rows[row]?.id;
    const channelId = (radio, channel) => idAt(radio, answer.typed_rows?.[radio][channel] ?? channel);
    for (const [place, cells] of Object.entries(answer.results)) {
      const id = channelId(...place.split("."));
      rows.set(id, { inputs: inputs.get(id), cells, marks: [] });
    }
    for (const [radio, row, name, severity, message] of answer.marks) {
      const id = idAt(radio, row);
      if (!rows.has(id)) rows.set(id, { inputs: inputs.get(id), cells: [], marks: [] });
      rows.get(id).marks.push({ name, severity, message });
    }
    await Promise.all(Object.entries(answer.parts ?? {}).map(([name, html]) => drawPart(name, html)));
    Object.assign(this, { rows, channelId, markets: answer.markets, text: fingerprint(shown) });
    this.note.hidden = true;
    takeLinkedStep();
  }

  /** Says why there is no verdict. */
  fail(why) {
    this.note.textContent = why;
    this.note.hidden = false;
  }

  show(state, text) {
    const isCurrent = text === this.text;
    document.body.classList.toggle("outdated", !isCurrent && this.text !== null);
    if (isCurrent) this.note.hidden = true;
    const inputs = isCurrent ? null : inputsByRow(state);
    const resultOf = (id) => (isCurrent || areSame(this.rows.get(id)?.inputs, inputs.get(id)) ? this.rows.get(id) : undefined);
    for (const radio of this.page.radios) radio.grid.showResults(this.markets, resultOf);
  }
}
