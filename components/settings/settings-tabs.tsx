import { Tabs } from "@/components/ui/tabs";
import { links } from "@/lib/links";

export function SettingsTabs({ slug, current }: { slug: string; current: "Access" | "Rules" }) {
  const pages = Object.entries({ Access: links.settings(slug), Rules: links.rules(slug) });
  return <Tabs label="Settings" tabs={pages.map(([name, href]) => ({ name, href, current: name === current }))} />;
}
