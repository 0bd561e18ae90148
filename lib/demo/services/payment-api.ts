import { DEMO_HOURS, type Failure, orderNumber, type Service } from "../story";

const charge = ["shop.payments.ChargeService:88 charge", "shop.payments.web.ChargeController:41 create"];

const declined = (reason: string, events: number): Failure => ({
  type: "shop.payments.CardDeclinedException",
  message: (random) => `Card declined for order ${orderNumber(random)}: ${reason}`,
  frames: [
    "shop.payments.gateway.GatewayClient:132 checkOutcome",
    "shop.payments.gateway.GatewayClient:74 authorize",
    ...charge,
  ],
  level: "warning",
  events,
});

const gatewayTimeout = (action: string, events: number, ...frames: string[]): Failure => ({
  type: "shop.payments.gateway.GatewayException",
  message: (random) => `The card processor did not answer the ${action} of order ${orderNumber(random)}`,
  frames: ["shop.payments.gateway.GatewayClient:58 send", ...frames],
  cause: {
    type: "java.net.http.HttpTimeoutException",
    message: "request timed out",
    frames: ["~jdk.internal.net.http.HttpClientImpl:953 send", "shop.payments.gateway.GatewayClient:55 send"],
  },
  events,
  hoursAgo: [211, 204],
});

const noAddress = (which: string, events: number, ...frames: string[]): Failure => ({
  type: "java.lang.NullPointerException",
  message: `Cannot invoke "shop.payments.Address.country()" because "${which}" is null`,
  frames: ["shop.payments.risk.RiskScorer:46 countryRisk", "shop.payments.risk.RiskScorer:24 score", ...frames],
  events,
});

export const paymentApi: Service = {
  name: "payment-api",
  platform: "java",
  releases: [
    ["12.4.0", 70],
    ["12.3.1", DEMO_HOURS],
  ],
  entry: ["~org.springframework.web.servlet.DispatcherServlet:1089 doDispatch", "~java.lang.Thread:1583 run"],
  failures: [
    declined("insufficient funds", 118),
    declined("expired card", 47),
    declined("incorrect security code", 29),
    gatewayTimeout("charge", 152, "shop.payments.gateway.GatewayClient:72 authorize", ...charge),
    gatewayTimeout(
      "refund",
      23,
      "shop.payments.gateway.GatewayClient:101 refund",
      "shop.payments.RefundService:52 refund",
    ),
    {
      type: "java.lang.NumberFormatException",
      message: (random) => `For input string: "${random.between(5, 240)},${random.between(10, 99)}"`,
      frames: [
        "~java.lang.Double:792 parseDouble",
        "shop.payments.Money:29 parse",
        "shop.payments.RefundService:37 refund",
        "shop.payments.web.RefundController:33 create",
      ],
      events: 19,
      hoursAgo: [70, 0],
    },
    noAddress("billing", 6, "shop.payments.ChargeService:88 charge", "shop.payments.RenewalJob:35 renew"),
    noAddress("billing", 27, ...charge),
    // Another bug in the same line: a gift card is not shipped.
    noAddress("shipping", 8, ...charge),
    {
      type: "java.lang.OutOfMemoryError",
      message: "Java heap space",
      frames: [
        "~java.util.Arrays:3513 copyOf",
        "shop.payments.reports.SettlementReport:67 loadAll",
        "shop.payments.web.ReportController:28 settlement",
      ],
      level: "fatal",
      events: 1,
    },
  ],
};
