import { databaseLog, inventoryLog, mailerLog, shippingLog } from "./logs/back-office";
import { checkoutLog } from "./logs/checkout";
import { paymentApiLog } from "./logs/payment-api";
import { storefrontLog } from "./logs/storefront";
import { seededRandom } from "./random";
import { hoursAgoOf, hoursBefore, SEED, textOf } from "./story";

const LOGS = [checkoutLog, paymentApiLog, storefrontLog, inventoryLog, shippingLog, mailerLog, databaseLog];

/** The shop's log files, over the same two weeks as its errors. Only their times depend on `now`. */
export function generateDemoLogs(now: Date): { service: string; text: string }[] {
  const random = seededRandom(SEED);
  return LOGS.map(({ service, print, statements }) => {
    const records = statements
      .flatMap((statement) =>
        Array.from({ length: statement.events }, () => ({ ...statement, ago: hoursAgoOf(statement, random) })),
      )
      .sort((a, b) => b.ago - a.ago)
      .map(({ level, message, ago }) => {
        const text = textOf(message, random);
        return level ? print({ time: hoursBefore(now, ago), level, message: text }, random) : text;
      });
    return { service, text: `${records.join("\n")}\n` };
  });
}
