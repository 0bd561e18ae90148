import { INCIDENT, type Log } from "../story";

/** As in 01/Mar/2026:10:00:00 +0000. */
const accessTime = (time: Date) =>
  time.toUTCString().replace(/^\w+, (\d+) (\w+) (\d+) (\S+) GMT$/, "$1/$2/$3:$4 +0000");

/** The access log of nginx, which has no levels. */
export const storefrontLog: Log = {
  service: "storefront",
  print: ({ time, message }, random) =>
    `203.0.113.${random.between(1, 254)} - - [${accessTime(time)}] ${message} ${random.between(150, 9000)} "https://shop.example/" "Mozilla/5.0"`,
  statements: [
    { level: "info", message: (random) => `"GET /products/${random.between(100, 999)} HTTP/1.1" 200`, events: 300 },
    { level: "info", message: '"POST /api/orders HTTP/1.1" 201', events: 110 },
    {
      level: "info",
      message: (random) => `"GET /assets/${random.hex(8)}.js HTTP/1.1" 404`,
      events: 40,
      hoursAgo: [52, 44],
    },
    { level: "error", message: '"POST /api/orders HTTP/1.1" 503', events: 96, hoursAgo: INCIDENT },
    { level: "error", message: '"GET /api/cart HTTP/1.1" 503', events: 52, hoursAgo: INCIDENT },
  ],
};
