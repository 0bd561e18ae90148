// A query that is being typed does not parse, so this goes by its words.
import type { Completion, CompletionResult } from "@codemirror/autocomplete";
import type { Catalog } from "@/lib/plan/results";
import { firstOfEach } from "@/lib/lists";
import { RESERVED_WORDS } from "@/lib/tabular/names";
import { identifier } from "../identifier";

type Table = Catalog["tables"][number];

const KEYWORDS =
  "select,from,where,group by,order by,having,limit,offset,join,left join,on,using,with,as,and,or,not,in,is null,is not null,null,like,ilike,between,case,when,then,else,end,distinct,union all,over,partition by,filter,interval,asc,desc,nulls last,true,false"
    .split(",")
    .map((label) => ({ label, boost: -2 }));

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const pattern = (source: string, flags = "") => new RegExp(source, `iu${flags}`);
const PROSE = /--.*|\/\*[^]*?(?:\*\/|$)|'(?:[^']|'')*'?/g;
const WORD = pattern(String.raw`(?:(${NAME})\.)?(${NAME})?$`);
const TABLE = pattern(String.raw`(?:\bfrom\s|\bjoin\s|,)\s*(${NAME})(?=(?:\s+(?:as\s+)?(${NAME}))?)`, "g");
const COMPARED = pattern(
  String.raw`(?:(${NAME})\.)?(${NAME})\s*(?:[=<>!]+|\s(?:not\s+)?in\s*\((?:\s*'\w*'\s*,)*)\s*('?\w*)$`,
);
/** How far back the cursor's surroundings are looked for. */
const NEAR = 200;

/** By alias, and by name. */
function tablesIn(code: string, { tables }: Catalog): Map<string, Table> {
  const found = new Map<string, Table>();
  for (const [, name = "", alias] of code.toLowerCase().matchAll(TABLE)) {
    const table = tables.find((each) => each.name === name);
    if (table) found.set(name, table).set(alias && !RESERVED_WORDS.has(alias) ? alias : name, table);
  }
  return found;
}

const namesIn = (code: string, source: string, detail: string): Completion[] =>
  [...code.matchAll(pattern(source, "g"))].map(([, label = ""]) => ({ label, detail }));

/** What could stand at `at`. @param isAsked By Ctrl-Space, and not by typing. */
export function completionsAt(sql: string, at: number, catalog: Catalog, isAsked: boolean): CompletionResult | null {
  const code = sql.replace(PROSE, ({ length }) => " ".repeat(length));
  const before = sql.slice(Math.max(0, at - NEAR), at);
  const tables = tablesIn(code, catalog);
  function columnsOf(qualifier?: string) {
    const named = qualifier && tables.get(qualifier.toLowerCase());
    const all = (named ? [named] : [...tables.values()]).flatMap(({ columns }) => columns);
    return firstOfEach(all, ({ name }) => name);
  }

  const [, owner, compared, typed = ""] = COMPARED.exec(before) ?? [];
  const values = columnsOf(owner).find(({ name }) => name === compared?.toLowerCase())?.values;
  if (values && (isAsked || typed || before.endsWith(" "))) {
    const to = typed.startsWith("'") ? at + (/^\w*'/.exec(sql.slice(at))?.[0].length ?? 0) : at;
    const fitting = values.filter((value) => value.startsWith(typed.replace("'", "")));
    if (fitting.length > 0)
      return { from: at - typed.length, to, filter: false, options: fitting.map((value) => ({ label: `'${value}'` })) };
  }

  const isInProse = `${sql.slice(0, at)}x`.replace(PROSE, "").at(-1) !== "x" || code[at - 1] !== sql[at - 1];
  const [whole = "", qualifier, word = ""] = WORD.exec(before) ?? [];
  const lead = before.slice(0, before.length - whole.length);
  const wantsTable = /\b(?:from|join)\s+$/i.test(lead) && !qualifier;
  if (isInProse || /(?:[:\d]|\bas\s+)$/i.test(lead) || !(whole || isAsked || (wantsTable && lead.endsWith(" "))))
    return null;

  // After a word that is whole, Enter should begin a new line.
  const offer = (options: Completion[]) =>
    !isAsked && options.some(({ label }) => label.split(" ")[0] === word.toLowerCase())
      ? null
      : { from: at - word.length, options: firstOfEach(options, ({ label }) => label) };
  const functions = catalog.functions
    .filter(({ name, usage }) => usage.startsWith(`${name}(`))
    .map(({ name, usage, description }) => ({
      label: `${name}(`,
      displayLabel: name,
      detail: usage.slice(name.length),
      info: description,
      boost: -1,
    }));
  if (wantsTable)
    return offer([
      ...namesIn(code, String.raw`(${NAME})\s+as\s*\(`, "of this query"),
      ...catalog.tables.map(({ name, kind, description }) => ({
        label: identifier(name),
        detail: kind === "view" ? kind : "table",
        info: description || undefined,
      })),
      ...functions.filter(({ info }) => info.startsWith("A row for each")),
    ]);

  const isKnown = qualifier && tables.has(qualifier.toLowerCase());
  // Before its FROM is written, a query is most likely about events.
  const columns = tables.size > 0 || qualifier ? columnsOf(qualifier) : (catalog.tables[0]?.columns ?? []);
  const names = [
    ...columns.map(({ name, type, description }) => ({
      label: identifier(name),
      detail: type,
      info: description || undefined,
      boost: 2,
    })),
    ...(isKnown ? [] : namesIn(code, String.raw`\bas\s+(${NAME})`, "of this query")),
  ];
  if (qualifier) return offer(names);
  return offer([
    ...names,
    ...[...tables].map(([label, { name }]) => ({ label, detail: label === name ? "table" : name })),
    ...functions,
    ...KEYWORDS,
  ]);
}
