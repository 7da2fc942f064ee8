// A radio's antenna options as the rows of a table, to and from the four texts that the state and the server have.
import { DISPUTED } from "./merge.js";

/** @typedef {Record<string, string>} Option Its `name`, and its figures by their field. */

export const GAINS = "antenna_list_dbi";
export const OPTION_FIELDS = [GAINS, "option_loss_db", "option_reduction_db", "option_distance_mm"];
const CELLS = ["name", ...OPTION_FIELDS];

// A ; or = that is typed in a cell must not cut the text there. The server refuses these stand-ins at that cell.
/** @param {string} text */
const protect = (text) => text.replace(/[;；]/g, "﹔").replace(/[=＝]/g, "﹦").trim();
/** @param {string} text */
const unprotect = (text) => text.replaceAll("﹔", ";").replaceAll("﹦", "=").trim();
/** @param {Option} option */
const keyOf = ({ name = "" }) => name.trim().replace(/\s+/g, " ").toLowerCase();

/**
 * For each entry of a field's text, the row that it comes from.
 * @param {Option[]} options
 * @param {string} field
 */
export function rowsIn(options, field) {
  const filled = options.filter((option) => CELLS.some((name) => option[name]?.trim()));
  // Rows of one name are told apart by their order, so each needs an entry.
  /** @param {Option} option */
  const hasNamesake = (option) => filled.some((other) => other !== option && keyOf(other) === keyOf(option));
  return filled.filter((option) => field === GAINS || option[field]?.trim() || hasNamesake(option));
}

/**
 * @param {Option[]} options
 * @returns {Record<string, string>}
 */
export function textsOf(options) {
  /** @param {string} field */
  const entries = (field) =>
    rowsIn(options, field).map((option) => `${protect(option.name ?? "")}=${protect(option[field] ?? "")}`);
  return Object.fromEntries(OPTION_FIELDS.map((field) => [field, entries(field).join("; ")]));
}

/**
 * A name that has no gain still gets a row, so that no figure is out of sight.
 * @param {Record<string, string>} texts
 * @returns {Option[]}
 */
export function optionsOf(texts) {
  /** @type {Option[]} */
  const options = [];
  for (const field of OPTION_FIELDS) {
    for (const entry of (texts[field] ?? "").split(";").filter((piece) => piece.trim())) {
      const [name, ...figure] = entry.split("=").map(unprotect);
      const option = options.find((known) => keyOf(known) === keyOf({ name }) && !(field in known)) ?? { name };
      if (!options.includes(option)) options.push(option);
      option[field] = figure.join("=");
    }
  }
  return options;
}

/**
 * What became of a stored option on one side: it kept its name, or was renamed where it stood, or is gone.
 * @param {Option} old
 * @param {Option[]} stored
 * @param {Option[]} side
 */
function heirOf(old, stored, side) {
  const named = side.find((option) => keyOf(option) === keyOf(old));
  const placed = side[stored.indexOf(old)];
  const isRenamed = placed && placed[GAINS] === old[GAINS] && !stored.some((option) => keyOf(option) === keyOf(placed));
  return named ?? (isRenamed ? placed : undefined);
}

/**
 * One side's option, with the cells that only the other side changed. Undefined if it is removed.
 * @param {Option | undefined} old
 * @param {Option | undefined} own
 * @param {Option | undefined} other
 */
function withChanges(old, own, other) {
  /** @type {(option: Option, name: string) => boolean} */
  const isKept = (option, name) => (option[name] ?? "") === (old?.[name] ?? "");
  if (!own) return old ? undefined : other;
  if (!other) return old && CELLS.every((name) => isKept(own, name)) ? undefined : own;
  return Object.fromEntries(CELLS.map((name) => [name, (isKept(own, name) ? other : own)[name] ?? ""]));
}

/**
 * Where both sides changed the options, give each the other's cells, so that only what both changed is asked about.
 * The three radios are changed in place.
 * @param {Record<string, string>} was
 * @param {Record<string, string>} my
 * @param {Record<string, string>} their
 */
export function mergeOptions(was, my, their) {
  /** @param {Record<string, string>} side */
  const isChanged = (side) => OPTION_FIELDS.some((field) => (side[field] ?? "") !== (was[field] ?? ""));
  if (!isChanged(my) || !isChanged(their)) return;
  const [stored, mine, theirs] = [was, my, their].map(optionsOf);
  /** @type {(Option | undefined)[][]} */
  const matches = stored.map((old) => [old, heirOf(old, stored, mine), heirOf(old, stored, theirs)]);
  /** @param {Option} option */
  const isNew = (option) => !matches.some((match) => match.includes(option));
  for (const own of mine.filter(isNew)) {
    matches.push([undefined, own, theirs.find((other) => isNew(other) && keyOf(other) === keyOf(own))]);
  }
  for (const other of theirs.filter(isNew)) matches.push([undefined, undefined, other]);
  /** @param {(Option | undefined)[]} options */
  const textsOfKept = (options) => textsOf(options.filter((option) => option !== undefined));
  const myTexts = textsOfKept(matches.map(([old, own, other]) => withChanges(old, own, other)));
  const theirTexts = textsOfKept(matches.map(([old, own, other]) => withChanges(old, other, own)));
  for (const field of OPTION_FIELDS) {
    // A text that is the same on both sides came in, if it is not what mine was.
    if (myTexts[field] === theirTexts[field]) was[field] = my[field] ?? "";
    else was[field] = DISPUTED;
    if (was[field] === DISPUTED) my[field] = myTexts[field];
    their[field] = theirTexts[field];
  }
}
