import type { LogsReceipt } from "@/lib/api/endpoints/logs-schema";
import { formatCount, percent, plural } from "@/lib/text";

function summaryOf({ records, parsed, duplicates }: LogsReceipt): string {
  if (records === 0) return "It holds no records";
  const known = duplicates > 0 && `${duplicates === records ? "all" : formatCount(duplicates)} already there`;
  return [plural(records, "record"), `${percent(parsed / records)} parsed`, known].filter(Boolean).join(", ");
}

export function Receipt({ receipt }: { receipt: LogsReceipt }) {
  const [fault, ...others] = receipt.faults;
  return (
    <>
      {summaryOf(receipt)}
      {fault && (
        <span className="text-warn">
          . Left out: {fault}
          {others.length > 0 && `, and ${formatCount(others.length)} more`}
        </span>
      )}
    </>
  );
}
