import { z } from "zod";
import { SEVERITIES } from "@/lib/grouping/severity";
import { RULE_KIND_NAMES } from "./rule-kinds";

/** One thing that a rule has found. Its title, detail and service are made of event text. */
export const alertSchema = z.object({
  kind: z.enum([...RULE_KIND_NAMES, "test"]),
  title: z.string(),
  detail: z.string(),
  severity: z.enum(SEVERITIES),
  service: z.string().nullable(),
  /** One, or for a cluster those that had events. Coverage has none. */
  issueIds: z.array(z.int()),
  clusterId: z.int().optional(),
  /** It stands for a spike, a threshold or a doubling too. */
  isLoud: z.boolean().optional(),
  /** When what it tells of began. */
  at: z.iso.datetime(),
});
export type Alert = z.infer<typeof alertSchema>;

export const alertsOf = (delivery: { alerts: unknown }) => alertSchema.array().parse(delivery.alerts);

/** The kinds that say an issue has become loud. They are one piece of news, whichever notices first. */
export const isOfRate = ({ kind }: Alert) => kind === "spike" || kind === "threshold" || kind === "cluster_doubles";

export const isLoud = (alert: Alert) => isOfRate(alert) || alert.isLoud === true;
