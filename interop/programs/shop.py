import os

import sentry_sdk
from sentry_sdk import logger

sentry_sdk.init(release="shop@1.2.0", environment="staging", traces_sample_rate=1.0)
sentry_sdk.set_user({"id": 42, "email": "ada@example.com"})
sentry_sdk.set_tag("service", "checkout")
sentry_sdk.set_context("cart", {"items": 3, "password": os.environ["SHOP_SECRET"]})
sentry_sdk.add_breadcrumb(category="cart", message="added a kettle")


def charge_card(order):
    password = os.environ["SHOP_SECRET"]
    # No SDK knows this name for a secret.
    ledger = f"postgresql://shop:{password}@127.0.0.1/ledger"
    raise ValueError(f"card over its limit for order {order}")


def charge_wallet(order):
    try:
        return {}["wallet"]
    except KeyError as cause:
        raise LookupError("no wallet") from cause


def charge(order):
    failures = []
    for way in (charge_card, charge_wallet):
        try:
            return way(order)
        except Exception as failure:
            failures.append(failure)
    raise ExceptionGroup("no way to pay", failures)


def pay(order):
    try:
        charge(order)
    except Exception as cause:
        raise RuntimeError("payment failed") from cause


for order in (1001, 1002):
    sentry_sdk.traces.new_trace()
    with sentry_sdk.start_span(name="POST /pay"):
        logger.warning("Retrying payment {order}", order=order, attributes={"gateway": "acme"})
        try:
            pay(order)
        except RuntimeError:
            sentry_sdk.capture_exception()
