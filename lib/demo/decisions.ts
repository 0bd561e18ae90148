import type { Change } from "@/lib/actions/workflow/change";

const resolved = (note: string, in_next_release?: true): Change => ({ status: "resolved", note, in_next_release });

/** What the shop's team did about its issues, oldest first: how many hours ago, to which, and what. */
export const DECISIONS: [number, string, Change][] = [
  [283, '"no space left"', resolved("Printed labels were never deleted. The spool is now emptied every night.")],
  [
    203,
    "HttpTimeoutException",
    resolved("An outage at the card processor. Charges now time out after 5 s and are tried again."),
  ],
  [140, "expires_at", resolved("An unknown coupon code gave None. redeem() now answers 404 first.", true)],
  [98, "ECONNREFUSED", resolved("Redis ran out of memory. Raised maxmemory and set allkeys-lru.")],
  [43, "ChunkLoadError", { status: "ignored", more_events: 100 }],
  [
    20,
    "orders_cart_id_key",
    resolved("A double click submitted the cart twice. The insert now does nothing on conflict.", true),
  ],
];
