import { readFileSync } from 'node:fs';

/** The formatter pads the cells. */
const unpadded = (table) =>
  table
    .replace(/ *\| */g, '|')
    .replace(/-{3,}/g, '---')
    .trim();

/** A page with each table under a `<!-- table: name -->` made anew, and the names that it has. */
export function withTables(path, tableOf) {
  const shown = [];
  const page = readFileSync(path, 'utf8').replace(/(<!-- table: (\w+) -->\n+)(?:\|.*\n)*/g, (written, marker, name) => {
    shown.push(name);
    const generated = marker + tableOf(name);
    return unpadded(written) === unpadded(generated) ? written : generated;
  });
  return { page, shown };
}
