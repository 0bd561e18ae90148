package com.example.shop;

import io.sentry.ITransaction;
import io.sentry.Sentry;
import io.sentry.SentryAttribute;
import io.sentry.SentryAttributes;
import io.sentry.SentryLogLevel;
import io.sentry.TransactionOptions;
import io.sentry.logger.SentryLogParameters;
import io.sentry.protocol.User;
import java.io.IOException;
import java.util.Map;

public class Shop {
  static class PaymentException extends RuntimeException {
    PaymentException(Throwable cause) {
      super("payment failed", cause);
    }
  }

  static class Gateway implements AutoCloseable {
    void charge(int order) throws IOException {
      throw new IOException("card over its limit for order " + order);
    }

    @Override
    public void close() {
      throw new IllegalStateException("gateway already closed");
    }
  }

  static void pay(int order) {
    try (Gateway gateway = new Gateway()) {
      gateway.charge(order);
    } catch (IOException cause) {
      throw new PaymentException(cause);
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Sentry.init(options -> {
      options.setDsn(System.getenv("SENTRY_DSN"));
      options.setRelease("shop@1.2.0");
      options.setEnvironment("staging");
      options.addInAppInclude("com.example");
      options.setTracesSampleRate(1.0);
      options.setAttachThreads(true);
      options.getLogs().setEnabled(true);
    });
    User user = new User();
    user.setId("42");
    user.setEmail("ada@example.com");
    Sentry.setUser(user);
    Sentry.setTag("service", "checkout");
    Sentry.configureScope(scope ->
        scope.setContexts("cart", Map.of("items", 3, "password", System.getenv("SHOP_SECRET"))));
    Sentry.addBreadcrumb("added a kettle", "cart");

    for (int order : new int[] {1001, 1002}) {
      TransactionOptions bound = new TransactionOptions();
      bound.setBindToScope(true);
      ITransaction transaction = Sentry.startTransaction("POST /pay", "http.server", bound);
      SentryAttributes gateway = SentryAttributes.of(SentryAttribute.stringAttribute("gateway", "acme"));
      Sentry.logger().log(SentryLogLevel.WARN, SentryLogParameters.create(gateway), "Retrying payment %d", order);
      try {
        pay(order);
      } catch (PaymentException error) {
        Sentry.captureException(error);
      }
      transaction.finish();
    }

    Thread packer = new Thread(() -> Integer.parseInt("a dozen"), "packer");
    packer.start();
    packer.join();
    Sentry.captureMessage("the shop is closing");
    Sentry.flush(30_000);
  }
}
