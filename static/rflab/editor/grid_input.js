// The keys, mouse and clipboard of a spreadsheet, on a Grid.

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** Excel's clipboard: tabs and line ends, with quotes around a cell that holds either. */
function cellsOf(text) {
  const lines = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    lines.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end === "\n") lines.push([]);
  }
  return lines;
}

function leavesText(input, key) {
  const { selectionStart: start, selectionEnd: end, value } = input;
  return end - start === value.length || (start === end && start === (key === "ArrowLeft" ? 0 : value.length));
}

/** What the buttons under a grid do, by their `data-action`. */
export function gridActions(grid, askForCell) {
  const withCell = (act) => () => (grid.anchor ? act() : askForCell());
  return {
    "add-row": () => grid.appendRow(0),
    "insert-row": withCell(() => grid.insertRow(grid.block.rows[0])),
    "fill-down": withCell(() => grid.fillDown()),
    "remove-rows": withCell(() => grid.removeRows(grid.block.rows)),
  };
}

/** Returns what finishes the cell that is being typed in, without leaving it. `onMisfit` hears of a block of another shape. */
export function listen(grid, mostRows, complain, onMisfit = complain) {
  const on = (type, handle) => grid.body.addEventListener(type, (event) => event.target.matches("input") && handle(event, event.target));
  // Typing in one cell is one step to undo.
  let typed = false;
  // As in Excel, Enter after a run of Tabs goes back to the column where the run began.
  let runStart = null;

  const spread = (input) => {
    if (!typed || !input.isConnected) return;
    grid.continueModes();
    grid.spread(grid.placeOf(input));
  };
  on("focusin", (_, input) => grid.select(grid.placeOf(input)));
  on("focusout", (_, input) => {
    if (grid.isRedrawing) return;
    spread(input);
    if (typed) grid.onChange();
    typed = false;
  });
  on("input", (_, input) => {
    if (!typed) grid.remember(grid.placeOf(input));
    typed = true;
    const { row, column } = grid.placeOf(input);
    grid.set(row, column, input.value);
    grid.select({ row, column });
  });

  on("keydown", (event, input) => {
    if (event.isComposing) return;
    const { key, shiftKey } = event;
    const control = event.ctrlKey || event.metaKey;
    const here = grid.placeOf(input);
    if (key === "Tab") runStart = runStart?.row === here.row ? runStart : here;
    if (key in STEPS && !event.altKey) {
      runStart = null;
      const [down, right] = STEPS[key].map((step) => step * (control ? Math.max(grid.rows.length, grid.columns.length) : 1));
      if (right && !leavesText(input, key)) return;
      const from = shiftKey ? grid.corner : here;
      const to = { row: grid.below(from.row, down), column: from.column + right };
      if (shiftKey) grid.select(here, to);
      else {
        grid.select(here);
        grid.focus(to);
      }
    } else if (key === "Enter") {
      const last = here.row === grid.shown.at(-1);
      const { column } = runStart?.row === here.row ? runStart : here;
      runStart = null;
      if (last && !shiftKey && grid.isFilled(here.row)) grid.appendRow(column);
      else {
        const row = grid.below(here.row, shiftKey ? -1 : 1);
        grid.focus({ row, column: grid.firstToType(row, column, here.column) });
      }
    } else if (key === "F2") input.setSelectionRange(input.value.length, input.value.length);
    else if (control && key.toLowerCase() === "d") grid.fillDown();
    else if ((control && /^[yz]$/i.test(key)) || (key === "Escape" && typed)) {
      typed = false;
      grid.history.undo(control && (shiftKey || key === "y"));
    } else if (event.altKey && key === "Delete") grid.removeRows(grid.block.rows);
    else if ((key === "Delete" || key === "Backspace") && grid.isBlock) grid.fill(() => "");
    else return;
    event.preventDefault();
  });

  on("mousedown", (event, input) => {
    runStart = null;
    if (input === document.activeElement) return grid.select(grid.placeOf(input));
    event.preventDefault();
    if (event.shiftKey && grid.body.contains(document.activeElement)) grid.select(grid.anchor, grid.placeOf(input));
    else grid.focus(grid.placeOf(input));
  });
  on("mouseover", (event, input) => {
    if (event.buttons === 1 && grid.body.contains(document.activeElement)) grid.select(grid.anchor, grid.placeOf(input));
  });
  grid.body.addEventListener("click", ({ target, detail }) => {
    // The second half of a double click would remove the row that has moved under the pointer.
    if (target.matches(".remove") && detail < 2) grid.removeRows([target.closest("tr").sectionRowIndex]);
  });

  const copy = (event) => {
    if (!grid.isBlock) return;
    const { rows, columns } = grid.block;
    event.clipboardData.setData("text/plain", rows.map((row) => columns.map((column) => grid.value(row, column)).join("\t")).join("\n"));
    event.preventDefault();
    if (event.type === "cut") grid.fill(() => "");
  };
  on("copy", copy);
  on("cut", copy);
  on("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\r\n]/.test(text) && !grid.isBlock) return;
    event.preventDefault();
    typed = false;
    const block = cellsOf(text);
    const { cells, misfit } = grid.kind.checkBlock?.(block, grid.columns.slice(grid.block.columns[0])) ?? { cells: block };
    if (misfit) return onMisfit(`Not pasted: ${misfit}`);
    const why = cells.length > mostRows ? `Not pasted: a device can have ${mostRows.toLocaleString("en")} ${grid.kind.noun}.` : grid.paste(cells);
    if (why) complain(why);
  });
  return () => {
    if (grid.body.contains(document.activeElement)) spread(document.activeElement);
    typed = false;
  };
}
