import { Check, EyeOff } from "lucide-react";
import { Facts } from "@/components/ui/facts";
import { RawText } from "@/components/ui/raw-text";
import { SeverityBadge } from "@/components/ui/severity";
import type { PreviewedRecord } from "@/lib/rules/preview";
import { formatCount } from "@/lib/text";

const RECORDS_SHOWN = 30;

export function PreviewRecords({ title, records }: { title: string; records: PreviewedRecord[] }) {
  if (records.length === 0) return null;
  const parsed = records.filter(({ format }) => format).length;
  return (
    <section aria-label={title}>
      <div className="mb-2 flex items-baseline justify-between gap-3">
        <h3 className="caption">{title}</h3>
        <p role="status" className="text-xs text-muted tabular-nums">
          {formatCount(parsed)} of {formatCount(records.length)} parsed
          {records.length > RECORDS_SHOWN && `, the first ${RECORDS_SHOWN} shown`}
        </p>
      </div>
      <ol className="divide-y rounded-md border">
        {records.slice(0, RECORDS_SHOWN).map(({ raw, format, severity, masked, fields, fingerprint, rule }, index) => (
          <li key={index} className="grid grid-cols-1 gap-2 px-3 py-2">
            <RawText>{raw}</RawText>
            <p className="flex items-center gap-3 text-xs text-muted [&_svg]:size-3">
              <SeverityBadge severity={severity} />
              {format ? (
                <span className="flex items-center gap-1 font-medium text-accent">
                  <Check /> Parsed: {format}
                </span>
              ) : (
                "Not parsed"
              )}
              {masked && (
                <span className="flex items-center gap-1">
                  <EyeOff /> Masked
                </span>
              )}
            </p>
            <Facts facts={[...fields, ["fingerprint", fingerprint], ["set by rule", rule]]} />
          </li>
        ))}
      </ol>
    </section>
  );
}
