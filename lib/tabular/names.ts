/** What PostgreSQL takes as the name of a table or a column only in quotes. */
export const RESERVED_WORDS = new Set(
  `all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate collation column
  concurrently constraint create cross current_catalog current_date current_role current_schema current_time
  current_timestamp current_user default deferrable desc distinct do else end except false fetch for foreign freeze from
  full grant group having ilike in initially inner intersect into is isnull join lateral leading left like limit
  localtime localtimestamp natural not notnull null offset on only or order outer overlaps placing primary references
  returning right select session_user similar some symmetric system_user table tablesample then to trailing true union
  unique user using variadic verbose when where window with`.split(/\s+/),
);

/** PostgreSQL's parser cuts a longer name. */
export const NAME_BYTES = 63;

function cut(name: string, bytes: number): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(bytes)).read);
}

/** "Order ID" and "orderId" become order_id. Empty for a name without a letter or a digit. */
export function snakeCase(given: string): string {
  const name = given.normalize();
  if (/^[a-z_][a-z\d_]*$/.test(name)) return name;
  const spaced = name.replace(
    /(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu,
    " ",
  );
  const words = spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.join("_").replace(/^\d/, "_$&");
}

/** A name that SQL takes without quotes. */
export function columnName(given: string): string {
  const name = cut(snakeCase(given), NAME_BYTES);
  return RESERVED_WORDS.has(name) ? `${name}_` : name;
}

/** The same for all of a table's columns, and distinct. A name that is fine already is never the one to change. */
export function withColumnNames<Named extends { name: string }>(columns: Named[]): Named[] {
  const fine = new Set(columns.map(({ name }) => name).filter((name) => name === columnName(name)));
  const taken = new Set<string>();
  return columns.map((column, index) => {
    const wanted = columnName(column.name) || `column_${index + 1}`;
    let name = wanted;
    for (let count = 2; taken.has(name) || (name !== column.name && fine.has(name)); count++)
      name = `${cut(wanted, NAME_BYTES - 4).replace(/_$/, "")}_${count}`;
    taken.add(name);
    return { ...column, name };
  });
}
