import { INCIDENT, type Log, orderNumber } from "../story";

const CHECKOUT_DOWN = `java.io.IOException: Server returned HTTP response code: 503
\tat java.base/sun.net.www.protocol.http.HttpURLConnection.getInputStream(HttpURLConnection.java:1614)
\tat shop.payments.webhooks.WebhookSender.deliver(WebhookSender.java:34)
\tat shop.payments.webhooks.Outbox.drain(Outbox.java:61)
\tat java.base/java.lang.Thread.run(Thread.java:1583)`;

/** Spring Boot. */
export const paymentApiLog: Log = {
  service: "payment-api",
  print: ({ time, level, message }, random) =>
    `${time.toISOString()} ${level.toUpperCase().padStart(5)} 1 --- [payment-api] [nio-8080-exec-${random.between(1, 9)}] ` +
    `${"shop.payments.ChargeService".padEnd(40)} : ${message}`,
  statements: [
    {
      level: "info",
      message: (random) =>
        `Authorized ${random.between(5, 240)}.${random.between(10, 99)} EUR for order ${orderNumber(random)} in ${random.between(900, 9000)} ms`,
      events: 360,
    },
    {
      level: "warn",
      message: (random) => `Retrying the charge of order ${orderNumber(random)}, attempt ${random.between(2, 3)} of 3`,
      events: 90,
      hoursAgo: [211, 204],
    },
    {
      level: "error",
      message: (random) => `Webhook ${random.between(70_000, 79_999)} was not delivered to checkout\n${CHECKOUT_DOWN}`,
      events: 64,
      hoursAgo: INCIDENT,
    },
    {
      level: "warn",
      message: (random) => `Voiding authorization ${random.hex(16)}, which no order claimed`,
      events: 38,
      hoursAgo: INCIDENT,
    },
  ],
};
