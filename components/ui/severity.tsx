import clsx from "clsx";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { Severity } from "@/lib/grouping/severity";

export const SEVERITY_STYLES = {
  error: { icon: CircleAlert, text: "text-error", soft: "bg-error-soft", bar: "var(--color-error-bar)" },
  warn: { icon: TriangleAlert, text: "text-warn", soft: "bg-warn-soft", bar: "var(--color-warn-bar)" },
  info: { icon: Info, text: "text-muted", soft: "bg-sunken", bar: "var(--color-info-bar)" },
};

export function SeverityIcon({ severity }: { severity: Severity }) {
  const { icon: Icon, text } = SEVERITY_STYLES[severity];
  return <Icon role="img" aria-label={severity} aria-hidden={false} className={clsx("size-3.5 shrink-0", text)} />;
}

export function SeverityBadge({ severity }: { severity: Severity }) {
  const { icon: Icon, text, soft } = SEVERITY_STYLES[severity];
  return (
    <span
      className={clsx("inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium", text, soft)}
    >
      <Icon className="size-3" />
      {severity}
    </span>
  );
}
