import { DEMO_HOURS, type Failure, INCIDENT_HOURS_AGO, type Service } from "../story";

const missingPrice = (events: number, caller: string): Failure => ({
  type: "TypeError",
  message: "Cannot read properties of undefined (reading 'price')",
  frames: ["src/catalog/price.ts:14 displayPrice | const amount = product.variants[0].price;", caller],
  events,
  hoursAgo: [52, 0],
});

const checkoutDown = (events: number, caller: string): Failure => ({
  type: "ApiError",
  message: "Checkout request failed with status 503",
  frames: ["src/api/client.ts:37 request | throw new ApiError(service, response.status);", caller],
  events,
  hoursAgo: [INCIDENT_HOURS_AGO - 0.3, 0],
});

/** Browsers give this one failure different types. */
const storageFull = (type: string, events: number): Failure => ({
  type,
  message: "Failed to execute 'setItem' on 'Storage': Setting the value of 'recently-viewed' exceeded the quota.",
  frames: [
    "src/catalog/recentlyViewed.ts:18 remember | localStorage.setItem(KEY, JSON.stringify(products));",
    "src/catalog/ProductPage.tsx:40 ProductPage | remember(product);",
  ],
  level: "warning",
  events,
});

export const storefront: Service = {
  name: "storefront",
  platform: "javascript",
  releases: [
    ["7.21.0", 52],
    ["7.20.0", 220],
    ["7.19.3", DEMO_HOURS],
  ],
  entry: ["~node_modules/react-dom/cjs/react-dom-client.js:4121 renderWithHooks"],
  failures: [
    missingPrice(164, "src/catalog/ProductCard.tsx:31 ProductCard | <Price value={displayPrice(product)} />"),
    missingPrice(39, "src/search/SearchResult.tsx:22 SearchResult | const price = displayPrice(hit.product);"),
    checkoutDown(
      132,
      'src/checkout/PayButton.tsx:48 submitOrder | const order = await api.post("/orders", { payment });',
    ),
    checkoutDown(71, 'src/cart/useCart.ts:19 loadCart | return api.get("/cart");'),
    {
      type: "ChunkLoadError",
      message: (random) =>
        `Loading chunk ${random.between(100, 900)} failed. (missing: https://shop.example/assets/${random.hex(8)}.js)`,
      frames: ["src/routes.tsx:26 loadRoute | const page = await route.load();"],
      level: "warning",
      events: 62,
      hoursAgo: [52, 44],
    },
    storageFull("QuotaExceededError", 16),
    storageFull("DOMException", 6),
    {
      type: "RangeError",
      message: "Invalid time value",
      frames: [
        "src/orders/DeliveryDate.tsx:9 DeliveryDate | return formatter.format(new Date(order.estimatedDelivery));",
      ],
      events: 1,
    },
  ],
};
