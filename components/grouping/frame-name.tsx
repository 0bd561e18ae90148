/** A frame of a minified script has no function of its own, and is known by its file alone. */
export const isBareScript = (name: string) => /\.[cm]?js$/.test(name);

/** A frame as grouping knows it, "shop/views.py#payout" or "com.acme.Cart.total", with its function set off. */
export function FrameName({ name, line }: { name: string; line?: number }) {
  const cut = name.includes("#") || isBareScript(name) ? name.indexOf("#") : name.lastIndexOf(".");
  const place = [name.slice(0, Math.max(0, cut)), line].filter(Boolean).join(":");
  return (
    <code className="min-w-0 text-xs wrap-anywhere">
      <span className="font-semibold">{name.slice(cut + 1)}</span> <span className="text-muted">{place}</span>
    </code>
  );
}
