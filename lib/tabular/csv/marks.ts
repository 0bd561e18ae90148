// What a CSV export does so that it can be read back exactly.

/** A spreadsheet would run a cell that starts like this. Apostrophes count too, so that ours can be told from the text's. */
const FORMULA = /^'*[=+\-@\t\r\uFF1D\uFF0B\uFF0D\uFF20]/;

export const asInert = (text: string) => (FORMULA.test(text) ? `'${text}` : text);
export const fromInert = (text: string) => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

/** Null as PostgreSQL and MySQL write it. It keeps a row of nothing but nulls from being an empty line. */
export const NULL_MARK = "\\N";
