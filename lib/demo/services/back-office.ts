import { DEMO_HOURS, type Failure, orderNumber, type Service } from "../story";

const cacheDown = (events: number, ...frames: string[]): Failure => ({
  type: "Error",
  message: (random) => `connect ECONNREFUSED 192.0.2.${random.between(20, 22)}:6379`,
  frames: [
    "~node:net:1637 TCPConnectWrap.afterConnect",
    "src/cache.js:23 connectCache | await client.connect();",
    ...frames,
  ],
  events,
  hoursAgo: [101, 99],
});

const badFeed = (events: number, ...callers: string[]): Failure => ({
  type: "SyntaxError",
  message: "Unexpected token '<', \"<html><hea\"... is not valid JSON",
  frames: [
    "src/suppliers/feed.js:52 readFeed | const items = JSON.parse(body);",
    ...callers,
    "src/suppliers/sync.js:18 syncSupplier | const items = await load(supplier);",
    "src/suppliers/sync.js:41 syncAll | await syncSupplier(supplier);",
    "src/schedule.js:12 runJob | await job();",
  ],
  events,
});

export const inventory: Service = {
  name: "inventory",
  platform: "node",
  releases: [["2.6.1", DEMO_HOURS]],
  entry: ["~node_modules/express/lib/router/layer.js:95 Layer.handle"],
  failures: [
    cacheDown(74, "src/stock.js:15 stockLevel | const cached = await (await connectCache()).get(sku);"),
    cacheDown(
      28,
      "src/reservations.js:31 reserve | const lock = await (await connectCache()).set(key, id, { NX: true });",
    ),
    {
      type: "DatabaseError",
      message: "deadlock detected",
      frames: [
        "~node_modules/pg/lib/client.js:545 Client.query",
        "src/reservations.js:44 reserve | for (const line of lines) await db.query(TAKE_STOCK, [line.sku, line.quantity]);",
      ],
      events: 31,
      burst: { events: 44, hoursAgo: [1.2, 0] },
    },
    badFeed(6, "src/suppliers/stock.js:9 loadStock | return readFeed(supplier.stockUrl);"),
    badFeed(3, "src/suppliers/prices.js:14 loadPrices | const prices = await readFeed(supplier.priceUrl);"),
  ],
};

export const shipping: Service = {
  name: "shipping",
  platform: "go",
  releases: [
    ["1.14.0", 160],
    ["1.13.2", DEMO_HOURS],
  ],
  entry: ["~net/http/server.go:2294 HandlerFunc.ServeHTTP"],
  failures: [
    {
      type: "*url.Error",
      message: (random) =>
        `Post "https://rates.carrier.example/v2/quotes/${random.hex(10)}": context deadline exceeded`,
      frames: ["carrier/client.go:81 (*Client).Quote", "rates/compare.go:44 Cheapest", "api/rates.go:29 handleRates"],
      events: 66,
    },
    {
      type: "runtime.boundsError",
      message: "runtime error: index out of range [0] with length 0",
      frames: ["rates/compare.go:58 Cheapest", "api/rates.go:29 handleRates"],
      level: "fatal",
      events: 12,
      hoursAgo: [160, 0],
    },
    {
      type: "*fs.PathError",
      message: (random) => `write /var/spool/labels/${orderNumber(random)}.pdf: no space left on device`,
      frames: ["labels/spool.go:37 Save", "api/labels.go:52 handleLabel"],
      events: 37,
      hoursAgo: [290, 284],
    },
    {
      type: "*tls.CertificateVerificationError",
      message: "tls: failed to verify certificate: x509: certificate has expired or is not yet valid",
      frames: ["customs/client.go:40 (*Client).Declare", "api/labels.go:44 handleLabel"],
      events: 1,
    },
  ],
};

/** One of the mailer's machines has an older Ruby, which words this differently. */
const guestOrder = (receiver: string, events: number): Failure => ({
  type: "NoMethodError",
  message: `undefined method 'first_name' for ${receiver}`,
  frames: [
    "app/mailers/shipment_mailer.rb:9 shipped | @greeting = order.customer.first_name",
    "app/jobs/shipment_job.rb:11 perform | ShipmentMailer.with(order:).shipped.deliver_now",
  ],
  events,
});

export const mailer: Service = {
  name: "mailer",
  platform: "ruby",
  releases: [["0.31.0", DEMO_HOURS]],
  entry: ["~gems/sidekiq/lib/sidekiq/processor.rb:220 execute_job"],
  failures: [
    {
      type: "Net::SMTPFatalError",
      message: (random) => `550 5.1.1 <customer${random.between(100, 9999)}@example.com>: Recipient address rejected`,
      frames: [
        "~gems/net-smtp/lib/net/smtp.rb:1036 check_response",
        "app/jobs/receipt_job.rb:14 perform | ReceiptMailer.with(order:).receipt.deliver_now",
      ],
      level: "warning",
      events: 44,
    },
    guestOrder("nil", 10),
    guestOrder("nil:NilClass", 5),
  ],
};
