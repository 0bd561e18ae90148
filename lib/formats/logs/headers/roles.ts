import { LEVELS, type Shape, TIMES } from "./shapes";

export const ROLES = [
  "time",
  "level",
  "service",
  "trace",
  "host",
  "pid",
  "thread",
  "logger",
  "caller",
  "field",
  "none",
] as const;
export type Role = (typeof ROLES)[number];

export interface Column {
  shape: Shape;
  role: Role;
}

const TRACE = /^[0-9a-f]{32}$/;
const THREAD = /^main$|thread|^pool-|[-_# ]\d+$/i;
/** "org.shop.Cart", "shop.cart", "shop::cart" */
const LOGGER = /^[A-Za-z_][\w$]*(?:(?:\.|::?)[\w$<>]+)+$/;
const PROGRAM = /\.(?:exe|service|sh)\b/;
const HOST = /^[a-z][a-z.-]*\d+(?:\.[\w.-]+)?$|^\d+(?:\.\d+){3}$|\.(?:local|internal|com|net|org)$/i;
/** No id: those have digits in their middle, or many. */
const NAME = /^(?![a-f]*\d[\da-f]{4})[A-Za-z][A-Za-z_.-]{1,60}(?:\d{1,2}[A-Za-z_-]{0,30})?$/;
const MOST = 0.8;

function roleOf(shape: Shape, values: string[]): Role {
  const are = (look: RegExp, share = MOST) =>
    values.filter((value) => look.test(value.trim())).length >= values.length * share;
  if (TIMES.includes(shape)) return "time";
  if (LEVELS.includes(shape) || shape === "plainLevel") return "level";
  if (shape === "dash" || shape === "mark") return "none";
  if (shape === "process" || are(PROGRAM)) return "service";
  if (shape === "place") return "caller";
  if (are(TRACE)) return "trace";
  if (are(/^\d{1,7}$/)) return "pid";
  if ((shape === "bracket" || shape === "enclosed") && are(THREAD, 1 - MOST)) return "thread";
  if (shape !== "bracket" && are(HOST)) return "host";
  if (are(LOGGER)) return "logger";
  return are(NAME) || shape.startsWith("words") ? "service" : "field";
}

/** Names the columns by their values in the sample. A role is given once; a column that repeats one is a field. */
export function withRoles(columns: { shape: Shape; values: string[] }[]): Column[] {
  const named = columns.map(({ shape, values }) => ({ shape, role: roleOf(shape, values) }));
  const services = named.filter(({ role }) => role === "service");
  const service = services.find(({ shape }) => shape === "process") ?? services.find(({ shape }) => shape !== "token");
  for (const column of services.filter((column) => column !== (service ?? services.at(-1)))) {
    column.role = column.shape === "token" && named.indexOf(column) < 2 ? "host" : "field";
  }
  return named.map(({ shape, role }, index) => {
    const repeats = role !== "none" && named.findIndex((other) => other.role === role) < index;
    return { shape, role: repeats ? "field" : role };
  });
}
