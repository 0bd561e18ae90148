import { levelOf } from "../../level";
import type { LineFields, LineFormat } from "../line";
import { Entries } from "./entries";
import { keyOf, ROLE } from "./keys";
import { composeMessage } from "./message";
import { closingQuote, readPairs, unescape } from "./pairs";
import { takeTraceId } from "./structured";

/** Newer versions of glog write the year as well. */
const HEADER =
  /^[IWEF](\d{4})?(\d\d)(\d\d) (\d\d:\d\d:\d\d\.\d{3,9}) {1,10}(\d{1,20}) ([^\s:\]]{1,200}:\d{1,7})\](?: |$)/;

/** `"message" key="value"`. Keys such as `service` name what a controller works on, so they stay attributes. */
function readStructured(fields: LineFields, thread: string, source: string): void {
  const text = fields.message;
  const close = closingQuote(text, 0);
  if (close === -1) return;
  const entries = close === text.length - 1 ? new Entries() : readPairs(text, close + 2);
  if (!entries) return;
  entries.add(keyOf("thread"), thread);
  entries.add(keyOf("source"), source);
  fields.message = composeMessage(unescape(text.slice(1, close)), entries, fields.level !== "info");
  fields.traceId = takeTraceId(entries);
  fields.stack = entries.take(ROLE.stack);
  fields.attributes = entries.attributes();
}

export const readKlog: LineFormat = (line, clock) => {
  const header = HEADER.exec(line);
  if (!header) return undefined;
  const day = header[1] ? `${header[1]}-${header[2]}-${header[3]}` : `${header[2]}${header[3]}`;
  const thread = header[5] ?? "";
  const source = header[6] ?? "";
  const fields: LineFields = {
    format: "klog",
    message: line.slice(header[0].length),
    timestamp: clock.read(`${day} ${header[4]}`),
    level: levelOf(line.charAt(0)),
    attributes: { thread, source },
  };
  if (fields.message.startsWith('"')) readStructured(fields, thread, source);
  return fields;
};
