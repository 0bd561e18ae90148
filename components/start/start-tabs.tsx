import { PageTabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";

export function StartTabs({ slug, current }: { slug: string; current: "Set up" | "Intake" | "Source maps" }) {
  const pages = { "Set up": links.start(slug), Intake: links.intake(slug), "Source maps": links.sourceMaps(slug) };
  return <PageTabs label="Sending" pages={pages} current={current} />;
}
