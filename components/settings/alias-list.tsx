import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import type { getModelSettings } from "@/lib/queries/model-status";
import { dollars, formatCount } from "@/lib/text";

type Alias = Awaited<ReturnType<typeof getModelSettings>>["aliases"][number];

function termsOf(alias: Alias): string {
  const { prices, contextTokens, concurrency, fallbacks, local } = alias;
  const perMinute = {
    requests: alias.requestsPerMinute,
    "tokens in": alias.inputTokensPerMinute,
    "tokens out": alias.outputTokensPerMinute,
  };
  return [
    prices ? `${dollars(prices.input)} in and ${dollars(prices.output)} out for a million tokens` : "price unknown",
    `context of ${formatCount(contextTokens)}`,
    `${concurrency} at once`,
    ...Object.entries(perMinute).map(([what, limit]) => limit && `${formatCount(limit)} ${what} a minute`),
    fallbacks.length > 0 && `falls back to ${fallbacks.join(", ")}`,
    local ? "local, so nothing is masked" : "personal data is masked",
  ]
    .filter(Boolean)
    .join(" · ");
}

export function AliasList({ aliases }: { aliases: Alias[] }) {
  if (aliases.length === 0)
    return <Notice tone="info">No language model is set up. Chat answers common questions from its tools.</Notice>;
  return (
    <ul className="divide-y border-y text-[13px]">
      {aliases.map((alias) => (
        <li key={alias.name} className="grid grid-cols-1 gap-1.5 py-2.5">
          <p className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <strong className="font-semibold">{alias.name}</strong>
            <span className="mr-auto wrap-anywhere">
              <code>{alias.model}</code> <span className="text-muted">at {alias.provider}</span>
            </span>
            {alias.serves.map((purpose) => (
              <Badge key={purpose}>{purpose}</Badge>
            ))}
          </p>
          <p className="text-xs leading-relaxed text-muted">{termsOf(alias)}</p>
          {alias.fault && <Notice tone="warn">{alias.fault}</Notice>}
        </li>
      ))}
    </ul>
  );
}
