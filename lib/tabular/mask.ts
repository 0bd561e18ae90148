import { type Column, isNumber, isText, type Value } from "@/lib/plan/types";
import type { Redactor } from "@/lib/redaction/redactor";
import { plural } from "@/lib/text";
import { refit } from "./refit";
import type { Rows } from "./table";

const NO_SECRETS = ["boolean", "date", "timestamp", "interval", "embedding"];

function maskCell(cell: Value, { name, type }: Column, redactor: Redactor): Value {
  if (cell === null) return cell;
  if (typeof cell !== "object" && (isText(type) || isNumber(type))) {
    const masked = redactor.field(name, String(cell));
    return masked === String(cell) ? cell : isText(type) ? masked : null;
  }
  // Under its name, which may show that all of it is secret.
  const json = JSON.stringify({ [name]: cell });
  const masked = redactor.text(json);
  return masked === json ? cell : refit(cell, Object.values(JSON.parse(masked) as Record<string, Value>)[0], type);
}

/** Masks secrets in the rows themselves, and answers with notes on that. A number that is one becomes null. */
export function maskRows({ columns, rows }: Rows, redactor: Redactor): string[] {
  return columns.flatMap((column, at) => {
    if (NO_SECRETS.includes(column.type.kind)) return [];
    const filled = rows.filter((row) => row[at] !== null);
    const changes = filled.flatMap((row) => {
      const masked = maskCell(row[at] ?? null, column, redactor);
      return masked === row[at] ? [] : { row, masked };
    });
    // One long id in ten passes for a card's number by chance.
    const isChance =
      isNumber(column.type) && !redactor.isTellingKey(column.name) && changes.length * 2 <= filled.length;
    if (changes.length === 0 || isChance) return [];
    for (const { row, masked } of changes) row[at] = masked;
    const how = isNumber(column.type) ? "Set to null" : "Masked";
    return `${how} ${plural(changes.length, "value")} of ${column.name} that may hold a secret.`;
  });
}
