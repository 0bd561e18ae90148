import { Facts } from "@/components/ui/facts";
import type { FingerprintParts } from "@/lib/grouping/fingerprint";

const NONE = <span className="text-muted">–</span>;

export function FingerprintFacts({ parts }: { parts: FingerprintParts }) {
  return (
    <Facts
      facts={[
        ["service", parts.service || NONE],
        ["symbol", parts.symbol || NONE],
        ["file#function", parts.location || NONE],
        ["pattern", parts.pattern || NONE],
        ["stack", parts.stack],
      ]}
    />
  );
}
