// The mapping as the server takes it, and the server's answer. See docs/mapping.md.

/** @typedef {[number, number, number, number]} Box Left, top, right and bottom, in shares of the page. */
/** @typedef {{page?: number, box?: Box, cells?: string}} Site */
/**
 * @typedef {Site & {header_rows?: number | null, meanings?: string[], constants?: Record<string, string>,
 *   skipped_rows?: number[], turned?: boolean, cut?: string}} Region
 */
/** @typedef {Site & {text: string}} Correction */
/** @typedef {Site & {meaning: string, text: string, radio: string, mode: string, frequency: string}} Figure */
/** @typedef {{regions: Region[], corrections: Correction[], figures: Figure[], headed?: unknown[], only?: boolean}} Mapping */

/** @typedef {{text: string, whole: string, site: Site, printed: string | null, is_doubtful: boolean}} Cell */
/**
 * @typedef {{rows: Cell[][], row_count: number, header_rows: number, meanings: string[], taken: string[],
 *   alike?: number[], error?: string}} Table
 */
/**
 * @typedef {{shown: number, drafts: Region[][], tables: Table[], gives: string, problems: string[], fault?: string,
 *   pages?: number, likely?: number[], has_text?: boolean,
 *   sheets?: string[], rows?: [number, string[]][], last_row?: number}} Answer
 */

/** @typedef {{site: Site, kind: "draft" | "table" | "figure", label: string, isOpen: boolean, open: () => void}} Frame */
/**
 * A page or a sheet, on which places are chosen.
 * @typedef {{node: HTMLElement, hint: string, draw: (answer: Answer, frames: Frame[]) => void, focus: () => void}} Surface
 */

export {};
