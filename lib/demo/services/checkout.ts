import { DEMO_HOURS, type Failure, INCIDENT, INCIDENT_HOURS_AGO, orderNumber, type Service } from "../story";

const poolExhausted = (events: number, ...frames: string[]): Failure => ({
  type: "TimeoutError",
  message: "QueuePool limit of size 10 overflow 5 reached, connection timed out, timeout 30.00",
  frames: [
    "~sqlalchemy/pool/impl.py:167 _do_get",
    "~sqlalchemy/engine/base.py:3298 raw_connection",
    "checkout/db.py:41 transaction | with engine.begin() as connection:",
    ...frames,
  ],
  events,
  hoursAgo: INCIDENT,
});

const placeOrder = 'checkout/views/orders.py:58 place_order | order = submit_order(cart, request.json["payment"])';

export const checkout: Service = {
  name: "checkout",
  platform: "python",
  releases: [
    ["3.9.0", INCIDENT_HOURS_AGO],
    ["3.8.2", 130],
    ["3.8.1", DEMO_HOURS],
  ],
  entry: ["~flask/app.py:902 dispatch_request", "~flask/app.py:1511 wsgi_app"],
  failures: [
    poolExhausted(236, "checkout/orders.py:112 submit_order | with transaction() as db:", placeOrder),
    poolExhausted(
      141,
      "checkout/carts.py:27 load_cart | with transaction() as db:",
      'checkout/views/cart.py:19 show_cart | cart = load_cart(session["cart_id"])',
    ),
    poolExhausted(
      48,
      "checkout/coupons.py:64 redeem | with transaction() as db:",
      "checkout/views/cart.py:73 apply_coupon | discount = redeem(cart, code)",
    ),
    {
      type: "KeyError",
      message: "'postal_code'",
      frames: [
        'checkout/tax.py:33 rate_for | region = REGIONS.lookup(address["country"], address["postal_code"])',
        "checkout/totals.py:21 compute_totals | tax = subtotal * rate_for(cart.shipping_address)",
        "checkout/orders.py:98 submit_order | totals = compute_totals(cart)",
        placeOrder,
      ],
      events: 87,
      hoursAgo: [130, 0],
    },
    {
      type: "KeyError",
      message: "'postal_code'",
      frames: [
        'checkout/tax.py:33 rate_for | region = REGIONS.lookup(address["country"], address["postal_code"])',
        "checkout/totals.py:21 compute_totals | tax = subtotal * rate_for(cart.shipping_address)",
        "checkout/views/cart.py:44 preview_totals | return compute_totals(cart).as_json()",
      ],
      events: 34,
      hoursAgo: [130, 0],
    },
    {
      type: "OrderFailed",
      message: (random) => `could not save order ${orderNumber(random)}`,
      frames: [
        'checkout/orders.py:131 submit_order | raise OrderFailed(f"could not save order {number}") from error',
        placeOrder,
      ],
      cause: {
        type: "UniqueViolation",
        message: 'duplicate key value violates unique constraint "orders_cart_id_key"',
        frames: [
          "~psycopg/cursor.py:97 execute",
          "checkout/orders.py:127 submit_order | db.execute(insert(orders).values(cart_id=cart.id, number=number))",
        ],
      },
      events: 26,
      burst: { events: 9, hoursAgo: [3, 0] },
    },
    {
      type: "AttributeError",
      message: "'NoneType' object has no attribute 'expires_at'",
      frames: [
        "checkout/coupons.py:71 redeem | if coupon.expires_at < now():",
        "checkout/views/cart.py:73 apply_coupon | discount = redeem(cart, code)",
      ],
      events: 58,
      hoursAgo: [DEMO_HOURS, 130],
    },
    {
      type: "ZeroDivisionError",
      message: "division by zero",
      frames: [
        "checkout/totals.py:48 spread_discount | share = discount / len(cart.lines)",
        "checkout/views/cart.py:76 apply_coupon | spread_discount(cart, discount)",
      ],
      events: 1,
    },
  ],
};
