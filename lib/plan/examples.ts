// The Explore page offers these, and a test runs each on the demo.

export interface Example {
  title: string;
  sql: string;
  needsModel?: boolean;
}

export const EXAMPLES: Example[] = [
  {
    title: "Errors by service, this week",
    sql: `select service, count(*) as events, count(distinct issue_id) as issues
from events
where severity = 'error' and timestamp > now() - interval '7 days'
group by service
order by events desc`,
  },
  {
    title: "Events per hour, by severity",
    sql: `select date_trunc('hour', timestamp) as hour, severity, count(*) as events
from events
where timestamp > now() - interval '24 hours'
group by hour, severity
order by hour, severity`,
  },
  {
    title: "The three largest issues of each service",
    sql: `with ranked as (
  select service, issue_id, title, count,
    rank() over (partition by service order by count desc) as place
  from issues
  where severity >= 'warn'
)
select * from ranked where place <= 3 order by service, place`,
  },
  {
    title: "Percentiles of a number in a log line",
    sql: `select service, count(*) as lines, median(ms) as median_ms, percentile_disc(ms, 0.95) as p95_ms
from (select service, regexp_extract(message, '(\\d+) ms', 1)::integer as ms from events) timed
where ms is not null
group by service
order by p95_ms desc`,
  },
  {
    title: "Why cards are declined, from a template",
    sql: `select declined.reason, count(*) as events
from (
  select extract_template(message, 'Card declined for order {order}: {reason}') as declined
  from events
  where error_type like '%CardDeclined%'
) cards
group by 1
order by events desc`,
  },
  {
    title: "The files in most stacks, with jq",
    sql: `select json_text(file) as file, count(*) as events
from events, jq(exceptions, '[.[].frames[].file // empty] | unique[]') as file
where kind = 'error' and timestamp > now() - interval '24 hours'
group by 1
order by events desc
limit 15`,
  },
  {
    title: "Issues that mean the same as a sentence",
    sql: `select issue_id, title, similarity(embedding, 'the database has no connections left') as score
from issues
order by score desc nulls last
limit 10`,
  },
  {
    title: "The nearest runbook passage for each open error",
    sql: `select i.issue_id, i.title, p.title as runbook, p.heading, similarity(i.embedding, p.embedding) as score
from issues i
join passages p on nearest(i.embedding, p.embedding, 1)
where i.severity = 'error' and i.status in ('open', 'regressed')
order by score desc`,
  },
  {
    title: "This week's payment errors by cause, each with its runbook",
    needsModel: true,
    sql: `with causes as (
  select
    semantic_classify(i.title, array[
      'card declined', 'webhook not delivered', 'missing address', 'unreadable amount', 'unclaimed authorization'
    ]) as cause,
    count(*) as events
  from events e join issues i using (issue_id)
  where e.service = 'payment-api' and e.severity >= 'warn' and e.timestamp > now() - interval '7 days'
  group by cause
)
select cause, events, p.title as runbook, p.heading
from causes left join passages p on nearest(cause, p.embedding, 1)
order by events desc`,
  },
  {
    title: "A summary of each service's open errors",
    needsModel: true,
    sql: `select service, semantic_reduce(title, 'Say in two sentences what is going wrong' order by count desc) as summary
from issues
where severity = 'error' and status in ('open', 'regressed')
group by service`,
  },
];
