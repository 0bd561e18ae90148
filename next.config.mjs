const SHORT_ROUTES = ["/health", "/errors", "/clusters", "/query", "/webhooks"];

/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  serverExternalPackages: ["pg-boss"],
  // Senders post to paths that end in a slash, and do not follow redirects.
  skipTrailingSlashRedirect: true,
  // `npm run typecheck` does this; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  rewrites: async () =>
    SHORT_ROUTES.map((route) => ({ source: `${route}/:rest*`, destination: `/api/v1${route}/:rest*` })),
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "Referrer-Policy", value: "same-origin" },
        { key: "Content-Security-Policy", value: "img-src 'self' data:; frame-ancestors 'none'" },
      ],
    },
  ],
};
