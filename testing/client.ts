import { connect, fromRows } from "@/client";
import { dispatch } from "@/lib/api/dispatch";
import { newTenant, send } from "./database";
import { declined, diskFull } from "./events";

/** A client of the server in this process. `fetch` may watch what passes. */
export const clientWith = (token: string, fetch = dispatch) => connect({ url: "http://localhost", token, fetch });

/** A tenant with three events: two of the service shop, and then one of jobs. */
export async function newShop() {
  const tenant = await newTenant();
  const on = (day: number, service: string, event_id: string) => ({
    timestamp: `2026-03-0${day}T10:00:00Z`,
    tags: { service },
    event_id,
  });
  await send(
    tenant.scope,
    declined("pay", on(1, "shop", "a/b?c")),
    declined("pay", on(2, "shop", "e2")),
    diskFull("nightly", on(3, "jobs", "e3")),
  );
  return { ...tenant, client: clientWith(tenant.token) };
}

/** A frame of one column, n. */
export const numbers = (...values: (number | null)[]) =>
  fromRows(
    { n: "integer" },
    values.map((n) => ({ n })),
  );
