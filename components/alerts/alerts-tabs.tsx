import { PageTabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";

export function AlertsTabs({ slug, current }: { slug: string; current: "Rules" | "Delivery log" }) {
  return (
    <PageTabs
      label="Alerts"
      pages={{ Rules: links.alerts(slug), "Delivery log": links.deliveries(slug) }}
      current={current}
    />
  );
}
