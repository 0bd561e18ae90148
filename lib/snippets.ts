// What the set-up page gives to copy. The tests run these very texts against the real clients.

export interface Step {
  /** Where it goes, or what it does. */
  lead: string;
  code: string;
}

export interface Snippet {
  name: string;
  install?: string;
  steps: [Step, ...Step[]];
}

/** Stands for a token until the user has made one. */
export const TOKEN = "$SENTRYLENS_TOKEN";
export const TEST_MESSAGE = "Hello from the set-up page";
export const JAVA_SDK_VERSION = "8.64.0";

const START = "As early as you can in your program. The last lines send a test error.";

export function snippetsFor(dsn: string, publicUrl: string) {
  const { username: key, pathname } = new URL(dsn);
  const init = `Sentry.init({ dsn: "${dsn}" });`;
  const capture = `Sentry.captureException(new Error("${TEST_MESSAGE}"));`;
  return {
    node: {
      name: "Node",
      install: "npm install @sentry/node",
      steps: [
        {
          lead: START,
          code: `import * as Sentry from "@sentry/node";\n\n${init}\n\n${capture}\nawait Sentry.flush();`,
        },
      ],
    },
    browser: {
      name: "Browser",
      install: "npm install @sentry/browser",
      steps: [{ lead: START, code: `import * as Sentry from "@sentry/browser";\n\n${init}\n\n${capture}` }],
    },
    nextjs: {
      name: "Next.js",
      install: "npm install @sentry/nextjs",
      steps: [
        {
          lead: "instrumentation.js, for the server",
          code: `import * as Sentry from "@sentry/nextjs";

export function register() {
  ${init}
}

export const onRequestError = Sentry.captureRequestError;`,
        },
        {
          lead: "instrumentation-client.js, for the browser. In place of tunnelRoute, which works only with sentry.io, use the option tunnel.",
          code: `import * as Sentry from "@sentry/nextjs";

${init}

export const onRouterTransitionStart = Sentry.captureRouterTransitionStart;`,
        },
        {
          lead: "next.config.mjs. With SENTRY_AUTH_TOKEN set to a token that has the scope release, a build uploads its source maps.",
          code: `import { withSentryConfig } from "@sentry/nextjs/config";

const nextConfig = {};

export default withSentryConfig(nextConfig, {
  sentryUrl: "${publicUrl}",
  org: "any",
  project: "any",
  telemetry: false,
});`,
        },
      ],
    },
    python: {
      name: "Python",
      install: "pip install sentry-sdk",
      steps: [
        {
          lead: START,
          code: `import sentry_sdk

sentry_sdk.init(dsn="${dsn}")

try:
    raise RuntimeError("${TEST_MESSAGE}")
except RuntimeError:
    sentry_sdk.capture_exception()`,
        },
      ],
    },
    java: {
      name: "Java",
      install: `<dependency>
  <groupId>io.sentry</groupId>
  <artifactId>sentry</artifactId>
  <version>${JAVA_SDK_VERSION}</version>
</dependency>`,
      steps: [
        {
          lead: START,
          code: `import io.sentry.Sentry;

public class Main {
  public static void main(String[] args) {
    Sentry.init(options -> options.setDsn("${dsn}"));

    Sentry.captureException(new RuntimeException("${TEST_MESSAGE}"));
    Sentry.flush(5000);
  }
}`,
        },
      ],
    },
    go: {
      name: "Go",
      install: "go get github.com/getsentry/sentry-go",
      steps: [
        {
          lead: START,
          code: `package main

import (
\t"errors"
\t"log"
\t"time"

\t"github.com/getsentry/sentry-go"
)

func main() {
\terr := sentry.Init(sentry.ClientOptions{Dsn: "${dsn}"})
\tif err != nil {
\t\tlog.Fatal(err)
\t}
\tdefer sentry.Flush(5 * time.Second)

\tsentry.CaptureException(errors.New("${TEST_MESSAGE}"))
}`,
        },
      ],
    },
    opentelemetry: {
      name: "OpenTelemetry",
      steps: [
        {
          lead: "OpenTelemetry takes a token, not the DSN. Set these in the program's environment. Its logs and exceptions are kept.",
          code: `export OTEL_EXPORTER_OTLP_ENDPOINT="${publicUrl}"
export OTEL_EXPORTER_OTLP_PROTOCOL="http/protobuf"
export OTEL_EXPORTER_OTLP_HEADERS="Authorization=Bearer%20${TOKEN}"`,
        },
      ],
    },
    curl: {
      name: "curl",
      steps: [
        {
          lead: "Sends one event, with the DSN's key.",
          code: `curl '${publicUrl}/api/${pathname.split("/").at(-1)}/store/?sentry_key=${key}' \\
  --data-binary '{"exception": [{"type": "RuntimeError", "value": "${TEST_MESSAGE}"}]}'`,
        },
      ],
    },
  } satisfies Record<string, Snippet>;
}

export function uploadCommand(publicUrl: string): string {
  return `export SENTRY_URL="${publicUrl}"
export SENTRY_AUTH_TOKEN="${TOKEN}"
export SENTRY_ORG=any SENTRY_PROJECT=any

npx @sentry/cli sourcemaps inject dist
npx @sentry/cli sourcemaps upload dist`;
}
