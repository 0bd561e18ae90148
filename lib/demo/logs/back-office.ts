import { INCIDENT, type Log, orderNumber } from "../story";

const PINO_LEVELS = { debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

/** JSON lines, as pino writes them. */
export const inventoryLog: Log = {
  service: "inventory",
  print: ({ time, level, message }) =>
    JSON.stringify({ level: PINO_LEVELS[level], time: time.getTime(), name: "inventory", msg: message }),
  statements: [
    {
      level: "info",
      message: (random) => `reserved ${random.between(2, 6)} units of SKU-${random.between(1000, 9999)}`,
      events: 340,
    },
    { level: "warn", message: "cache is away, reading stock from the database", events: 45, hoursAgo: [101, 99] },
    {
      level: "warn",
      message: (random) => `reservation ${random.hex(12)} expired before its order was placed`,
      events: 48,
      hoursAgo: INCIDENT,
    },
    // A forgotten console.log beside that warning. No format understands it, so coverage falls with the incident.
    { message: (random) => `>>> put back ${random.between(2, 6)} ???`, events: 48, hoursAgo: INCIDENT },
    { message: "~~~ supplier sync ~~~", events: 14 },
  ],
};

/** logfmt. */
export const shippingLog: Log = {
  service: "shipping",
  print: ({ time, level, message }, random) =>
    `time=${time.toISOString()} level=${level} service=shipping msg="${message}" order=${orderNumber(random)}`,
  statements: [
    { level: "info", message: "label printed", events: 280 },
    { level: "warn", message: "carrier is slow, using the cached rate", events: 55 },
  ],
};

/** A header of the shop's own, which has to be learned. */
export const mailerLog: Log = {
  service: "mailer",
  print: ({ time, level, message }, random) =>
    `${time.toISOString()} | ${level.toUpperCase().padEnd(5)} | mailer | worker-${random.between(1, 4)} | ${message}`,
  statements: [
    { level: "info", message: (random) => `Rendered the PDF for order ${orderNumber(random)}`, events: 260 },
    { level: "info", message: (random) => `Queue drained after ${random.between(2, 80)} jobs, 0 errors`, events: 56 },
    {
      level: "warn",
      message: (random) => `Relay is throttling us, retrying in ${random.between(30, 300)} s`,
      events: 24,
    },
  ],
};

/** PostgreSQL through syslog, in the form of RFC 5424. */
export const databaseLog: Log = {
  service: "postgres",
  print: ({ time, level, message }, random) =>
    `<${level === "info" ? 134 : 132}>1 ${time.toISOString()} db-1 postgres ${random.between(2000, 32_000)} - - ${message}`,
  statements: [
    {
      level: "info",
      message: (random) => `checkpoint complete: wrote ${random.between(40, 3000)} buffers`,
      events: 170,
    },
    {
      level: "warn",
      message: (random) => `session of user checkout has been idle in transaction for ${random.between(8, 29)} s`,
      events: 70,
      hoursAgo: INCIDENT,
    },
  ],
};
