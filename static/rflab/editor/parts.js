// The shapes of the editor's state, for the type checker.

/**
 * A row, an antenna or a housing: its texts by their column, and its `id`.
 * @typedef {Record<string, string>} Part
 */

/** @typedef {Part & { antennas: Part[], rows: Part[] }} RadioState */

/** @typedef {Part & { readings: Part[] }} CoilState */

/**
 * A value that two people gave differently. `path` is a list of ids.
 * @typedef {{ path: string[], name: string, mine: string, theirs: string }} Conflict
 */

export {};
