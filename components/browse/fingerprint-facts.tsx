import type { ReactNode } from "react";
import { Facts } from "@/components/ui/facts";
import { type FingerprintParts, isFullyCustom } from "@/lib/grouping/fingerprint";

const NONE = <span className="text-muted">–</span>;

interface Props {
  parts: FingerprintParts;
  version?: number;
  /** Who gave it its custom values, where that is known. */
  setBy?: string;
}

/** Only the parts that count: a custom fingerprint may replace all the others. */
export function FingerprintFacts({ parts, version, setBy }: Props) {
  const computed: [string, ReactNode][] = [
    ["service", parts.service || NONE],
    ["symbol", parts.symbol || NONE],
    ["file#function", parts.location || NONE],
    ["pattern", parts.pattern || NONE],
    ["stack", parts.stack],
  ];
  return (
    <Facts
      facts={[
        ...(isFullyCustom(parts) ? [] : computed),
        ["custom", parts.custom?.map((value, index) => <div key={index}>{value}</div>)],
        ["set by", parts.custom && setBy],
        ["version", version],
      ]}
    />
  );
}
