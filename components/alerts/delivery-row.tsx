import Link from "next/link";
import { Badge } from "@/components/ui/badge";
import { Form, type FormAction, SubmitButton } from "@/components/ui/form";
import { Pattern } from "@/components/ui/pattern";
import { SeverityIcon } from "@/components/ui/severity";
import { Time } from "@/components/ui/time";
import type { listDeliveries } from "@/lib/alerts/list";
import { labelOf, pathOf } from "@/lib/alerts/message";
import { plural } from "@/lib/text";

const NAMED = 5;
const STATUSES = { gathering: "Gathering", sending: "Sending", sent: "Sent", failed: "Failed", dropped: "Dropped" };

type Delivery = Awaited<ReturnType<typeof listDeliveries>>["deliveries"][number];

export function DeliveryRow({ slug, delivery, retry }: { slug: string; delivery: Delivery; retry?: FormAction }) {
  const { id, status, destination, alerts, attempts, outcome, dueAt } = delivery;
  const isWaiting = status === "gathering" || status === "sending";
  const hasFailed = status === "failed" || (status === "sending" && outcome !== "");
  return (
    <li className="grid grid-cols-1 gap-1.5 px-4 py-3">
      <p className="flex flex-wrap items-center gap-x-2">
        <Badge isLoud={hasFailed}>{status === "sending" && hasFailed ? "Will retry" : STATUSES[status]}</Badge>
        <span className="font-medium wrap-anywhere">{destination.name}</span>
        <span className={`min-w-0 flex-1 wrap-anywhere ${hasFailed ? "text-error" : "text-muted"}`}>
          {outcome}
          {attempts > 1 && ` (${plural(attempts, "attempt")})`}
        </span>
        <span className="text-xs text-muted">
          {isWaiting && "due "}
          <Time date={dueAt} />
        </span>
      </p>
      {alerts.slice(0, NAMED).map((alert, index) => (
        <Link
          key={index}
          href={pathOf(slug, alert)}
          prefetch={false}
          title={alert.detail}
          className="flex items-center gap-2 hover:underline"
        >
          <SeverityIcon severity={alert.severity} />
          <span className="shrink-0 text-muted">{labelOf(alert)}</span>
          <span className="truncate">
            <Pattern text={alert.title} />
          </span>
        </Link>
      ))}
      {alerts.length > NAMED && <p className="text-muted">and {alerts.length - NAMED} more</p>}
      {hasFailed && retry && (
        <Form action={retry} className="grid justify-items-start gap-2">
          <input type="hidden" name="id" value={id} />
          <SubmitButton variant="secondary">Try again now</SubmitButton>
        </Form>
      )}
    </li>
  );
}
