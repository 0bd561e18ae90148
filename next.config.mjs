/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  // Loading every page at the start would hold up the first event.
  experimental: { preloadEntriesOnStart: false },
  serverExternalPackages: ["pg-boss"],
  // `npm run typecheck` does this; a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
};
