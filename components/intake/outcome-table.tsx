import { Time } from "@/components/ui/time";
import { CATEGORIES, CHANNELS, REASONS } from "@/lib/outcomes";
import type { IntakeRow } from "@/lib/queries/intake";
import { plural } from "@/lib/text";

export function OutcomeTable({ rows }: { rows: IntakeRow[] }) {
  return (
    <table className="w-full text-[13px]">
      <thead>
        <tr className="text-left caption *:pb-1.5 *:font-medium">
          <th className="w-36 pr-4 text-right max-sm:w-24">How many</th>
          <th>Why</th>
          <th className="w-28 pl-3 max-sm:hidden">From</th>
          <th className="w-16 text-right">Latest</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ channel, category, reason, count, lastSeen, detail }) => (
          <tr key={`${channel} ${category} ${reason}`} className="border-t align-top *:py-2">
            <td className="pr-4 text-right font-medium tabular-nums">{plural(count, CATEGORIES[category])}</td>
            <td className="wrap-anywhere">
              {REASONS[reason].title}
              <p className="text-xs leading-relaxed text-muted empty:hidden">{REASONS[reason].advice || detail}</p>
            </td>
            <td className="pl-3 text-muted max-sm:hidden">{CHANNELS[channel]}</td>
            <td className="pl-2 text-right text-muted">
              <Time date={lastSeen} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
