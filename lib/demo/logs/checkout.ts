import { INCIDENT, INCIDENT_HOURS_AGO, type Log, orderNumber } from "../story";

const POOL_EXHAUSTED = `Exception on /orders [POST]
Traceback (most recent call last):
  File "/usr/lib/python3.12/site-packages/flask/app.py", line 902, in dispatch_request
    return self.ensure_sync(self.view_functions[rule.endpoint])(**view_args)
  File "checkout/views/orders.py", line 58, in place_order
    order = submit_order(cart, request.json["payment"])
  File "checkout/orders.py", line 112, in submit_order
    with transaction() as db:
  File "checkout/db.py", line 41, in transaction
    with engine.begin() as connection:
  File "/usr/lib/python3.12/site-packages/sqlalchemy/pool/impl.py", line 167, in _do_get
    raise exc.TimeoutError(
sqlalchemy.exc.TimeoutError: QueuePool limit of size 10 overflow 5 reached, connection timed out, timeout 30.00`;

const DEPLOY: [number, number] = [INCIDENT_HOURS_AGO, INCIDENT_HOURS_AGO];

/** Python's logging module. */
export const checkoutLog: Log = {
  service: "checkout",
  print: ({ time, level, message }) =>
    `${time.toISOString()} - checkout.app - ${level === "warn" ? "WARNING" : level.toUpperCase()} - ${message}`,
  statements: [
    {
      level: "info",
      message: (random) => `Placed order ${orderNumber(random)} with ${random.between(2, 9)} items`,
      events: 380,
    },
    { level: "info", message: "Starting checkout 3.9.0 with pool_size=10 timeout=30s", events: 3, hoursAgo: DEPLOY },
    {
      level: "info",
      // A made-up password, for redaction to mask.
      message: "Connecting to postgresql://checkout:not-a-real-password@db-1.shop.example/orders",
      events: 1,
      hoursAgo: DEPLOY,
    },
    {
      level: "warn",
      message: (random) =>
        `Transaction for order ${orderNumber(random)} stayed open for ${random.between(8000, 29_000)} ms while waiting for payment-api`,
      events: 140,
      hoursAgo: [INCIDENT_HOURS_AGO, 0],
    },
    { level: "error", message: POOL_EXHAUSTED, events: 75, hoursAgo: INCIDENT },
  ],
};
