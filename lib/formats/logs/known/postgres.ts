import type { LineFormat } from "../line";
import { namedLevel } from "./levels";
import { setAttribute } from "./match";

const SEVERITY = "DEBUG[1-5]?|LOG|INFO|NOTICE|WARNING|ERROR|FATAL|PANIC";
const SUPPLEMENT = "DETAIL|HINT|STATEMENT|CONTEXT|QUERY|LOCATION";
const SQLSTATE = String.raw`(?:\d[\dA-Z]|F0|HV|P0|XX)[\dA-Z]{3}`;

/** `log_line_prefix` is free text. What marks a line is a time with its zone, and two blanks after the label. */
const HEADER = new RegExp(
  String.raw`^(?:(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d{3})?) (?!${SEVERITY})([A-Z]{3,5}|[+-]\d\d(?::?\d\d)?)` +
    String.raw`([ :-](?:.{0,250}?[\s:\]-])??)` +
    // With no prefix, or with syslog's numbering only, a warning cannot be told from uvicorn's.
    String.raw`|\[\d{1,10}(?:-\d{1,5})?\] |(?!WARNING))(?:(${SEVERITY})|(${SUPPLEMENT})): {2}(?! {2})(?:(${SQLSTATE}): )?`,
);
const PID = /\[(\d{1,10})(?:-\d{1,10})?\]/;
const USER_AT_DATABASE = /[ :]([\w.-]+)@([\w.-]+)/;
const NAMED_PART = /\b(user|db|app|client|host)=([^\s,]*)/g;
/** `%e`. It ends the prefix or has a name, since a process id can have five digits too. */
const PREFIX_SQLSTATE = new RegExp(String.raw`(?:\].*[ :]|\] |\b(?:e|code|sqlstate)=)(${SQLSTATE})(?:[ :,]|$)`, "i");

function prefixAttributes(prefix: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  setAttribute(attributes, "pid", PID.exec(prefix)?.[1]);
  const login = prefix.includes("@") ? USER_AT_DATABASE.exec(prefix) : null;
  setAttribute(attributes, "user", login?.[1]);
  setAttribute(attributes, "db", login?.[2]);
  if (prefix.includes("="))
    for (const part of prefix.matchAll(NAMED_PART)) setAttribute(attributes, part[1] ?? "", part[2]);
  return attributes;
}

/** PostgreSQL's stderr log. */
export const readPostgres: LineFormat = (line, clock) => {
  const header = line.includes(":  ") ? HEADER.exec(line) : null;
  if (!header) return undefined;
  const time = header[1];
  const prefix = header[3] ?? "";
  const supplement = header[5];
  const text = line.slice(header[0].length);
  const state = supplement ? undefined : (header[6] ?? PREFIX_SQLSTATE.exec(prefix)?.[1]);
  const message = state && state !== "00000" ? `${text} (SQLSTATE ${state})` : text;
  return {
    format: "postgres",
    message: supplement ? `${supplement}: ${text}` : message,
    timestamp: time ? (clock.read(`${time} ${header[2]}`) ?? clock.read(time)) : undefined,
    level: header[4] ? namedLevel(header[4]) : undefined,
    attributes: prefixAttributes(prefix),
    continues: supplement !== undefined,
  };
};
