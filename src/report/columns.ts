/** Lines in which the cells of each column start under one another. */
export function columns(rows: readonly (readonly string[])[], indent = ""): string[] {
  const widths = rows.reduce<number[]>((most, row) => {
    // The last cell of a row may run on without widening its column.
    for (const [k, cell] of row.slice(0, -1).entries()) most[k] = Math.max(most[k] ?? 0, cell.length);
    return most;
  }, []);
  return rows.map((row) => (indent + row.map((cell, k) => cell.padEnd(widths[k] ?? 0)).join("  ")).trimEnd());
}
