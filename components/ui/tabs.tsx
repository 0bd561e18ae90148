import { ButtonLink } from "./button";

interface Props {
  label: string;
  tabs: { name: string; href: string; current: boolean }[];
  /** For tabs that change only a part of the page. */
  keepsScroll?: boolean;
}

export function Tabs({ label, tabs, keepsScroll }: Props) {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-0.5">
      {tabs.map(({ name, href, current }) => (
        <ButtonLink
          key={`${name} ${href}`}
          variant="quiet"
          href={href}
          scroll={!keepsScroll}
          aria-current={current || undefined}
          className="aria-[current]:bg-accent-soft aria-[current]:text-accent"
        >
          {name}
        </ButtonLink>
      ))}
    </nav>
  );
}

/** @param pages Addresses by name. */
export function PageTabs({ label, pages, current }: { label: string; pages: Record<string, string>; current: string }) {
  const tabs = Object.entries(pages).map(([name, href]) => ({ name, href, current: name === current }));
  return <Tabs label={label} tabs={tabs} />;
}
