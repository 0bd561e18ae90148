/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Loading every page at the start would hold up the first event.
  experimental: { preloadEntriesOnStart: false },
  // The SQL parser, which chat needs, looks for its WebAssembly beside itself.
  serverExternalPackages: ["pg-boss", "libpg-query"],
  // `npm run typecheck` does this; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
};
