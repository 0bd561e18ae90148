import type { RuleKind } from "@/lib/db/generated/enums";
import { formatCount, plural } from "@/lib/text";

export interface Rule {
  kind: RuleKind;
  query: string;
  amount: number;
  minutes: number;
}

interface Kind {
  name: string;
  /** What its numbers are called in a form. It has only those that are named. */
  fields: { amount?: string; minutes?: string };
  describe: (rule: Rule) => string;
  /** What a new project gets, and a new rule starts from. */
  usual: Omit<Rule, "kind">;
}

const errors = { query: "severity:error", amount: 0, minutes: 0 };

export const RULE_KINDS: Record<RuleKind, Kind> = {
  new_issue: { name: "New issue", fields: {}, describe: () => "An issue is seen for the first time", usual: errors },
  regression: {
    name: "Regression",
    fields: {},
    describe: () => "A resolved issue comes back, or an ignored one reaches its count",
    usual: { ...errors, query: "" },
  },
  spike: {
    name: "Spike",
    fields: { amount: "Least events in 10 minutes" },
    describe: ({ amount }) =>
      `An issue runs at three times its usual rate, with ${plural(amount, "event")} or more in 10 minutes`,
    usual: { ...errors, amount: 20 },
  },
  threshold: {
    name: "Threshold",
    fields: { amount: "Events", minutes: "Within minutes" },
    describe: ({ amount, minutes }) => `An issue has ${plural(amount, "event")} in ${plural(minutes, "minute")}`,
    usual: { ...errors, amount: 1000, minutes: 5 },
  },
  cluster_doubles: {
    name: "Cluster doubles",
    fields: { amount: "Least events", minutes: "Within minutes" },
    describe: ({ amount, minutes }) =>
      `A cluster has twice the events of the ${plural(minutes, "minute")} before, and ${formatCount(amount)} or more`,
    usual: { ...errors, amount: 100, minutes: 60 },
  },
  coverage_dip: {
    name: "Dip in coverage",
    fields: { amount: "Points" },
    describe: ({ amount }) => `The last hour's coverage is ${plural(amount, "point")} below that of the week before`,
    usual: { query: "", amount: 10, minutes: 0 },
  },
};

export const RULE_KIND_NAMES = [
  "new_issue",
  "regression",
  "spike",
  "threshold",
  "cluster_doubles",
  "coverage_dip",
] as const satisfies RuleKind[];

export const DEFAULT_RULES: Rule[] = RULE_KIND_NAMES.map((kind) => ({ kind, ...RULE_KINDS[kind].usual }));
