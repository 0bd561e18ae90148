import { z } from "zod";
import { compileExpression, expressionSchema } from "@/lib/expression";
import type { Level } from "@/lib/formats/event";
import { LIMITS } from "@/lib/limits";
import { SYSTEM_FAULT, SYSTEM_REFUSAL } from "./log-severity-system";
import { graver, SEVERITIES, type Severity, severityOf } from "./severity";

export const severityRulesSchema = z
  .array(
    z.strictObject({
      match: expressionSchema,
      service: z.string().min(1).max(LIMITS.nameCharacters).optional(),
      severity: z.enum(SEVERITIES),
    }),
  )
  .max(LIMITS.rulesPerKind)
  .default([]);
export type SeverityRules = z.infer<typeof severityRulesSchema>;

const READ_CHARACTERS = 1000;

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"), "gi");

const FAILURE = anyOf(
  /\btimed[ _-]?out\b|\bdeadline[ _]?exceeded\b|\bE(?:(?:SOCKET)?TIMEDOUT|CONNREFUSED|CONNRESET|HOSTUNREACH|NETUNREACH)\b/,
  /\b\w*timeout(?:exception|error)\b/,
  // A bare "timeout" is as often a setting, so it needs a word beside it that makes it an event.
  /\btime-?outs? (?:after|while|when|waiting|during|exceeded|expired|reached|occurred|elapsed|error|on|from|of \d+ ?\w* exceeded|(?!\w*(?:sett|us|default|be))\w+ing)\b/,
  /(?<=\b(?:i\/o|due to|because of|got|hit|failed with|[1-9]\d*) |\b(?:err|error|reason|cause|status|result)(?:=|: )"?)(?:\w+ )?timeouts?\b(?! ?[=:]| (?:of |is |to )?\d)/,
  /(?<=^|: |\b(?:connect|connection|read|write|request|socket|gateway|upstream|query|statement|lock|handshake|operation|ping|database|db) )(?<!\b(?:default|using|set|setting|configured|new|with) \w+ )timeout(?=[.!"]*$|[,;]| \(| for | to [a-z]|: [a-z])/,
  /\bconnection(?:s| was)? refused\b|\brefused (?:to )?connect|\bactively refused\b|\bconnectionrefused|\bno route to host\b/,
  /\b(?:bad gateway|service (?:temporarily )?unavailable|gateway time-?out|internal server error)\b/,
  /\bno (?:live|healthy) upstreams?\b|\bupstream (?:\w+ ){0,2}(?:error|failed|failure|unavailable|unreachable|reset|closed)\b/,
  /\b(?:http(?:\/[\d.]+"?)?|status(?:[ _]?code)?|(?:response|http|error)[ _]?code|responded(?: with)?|returned|completed)"?(?: ?[=:] ?| )"?5\d\d(?![\w%]|[.,]\d| ?(?:ms|s|bytes|rows|items|records|results|tasks|jobs|files|of|requests)\b(?!=))/,
  /\b(?:GET|POST|PUT|PATCH|DELETE|HEAD) \/\S* (?:-> |- )?5\d\d(?![\w.]| ?ms\b)|\b5xx (?:error|response|from)/,
);

const STRAIN = anyOf(
  /\b(?:retrying|retried|reconnecting|backing off|will (?:retry|try again)|trying again)\b/,
  /\bretry (?:in|after|attempt|scheduled|failed|#?[1-9]\d*)\b|\b(?:scheduling|attempting) (?:a )?retry\b|\b(?:retry|attempt) [2-9]\d* ?(?:\/|of) ?\d/,
  /\bretries (?:exceeded|exhausted)\b|(?<=\bafter \d+ )retries\b|\btoo many retries\b/,
  /\bslow(?:ly|ness|er than)?\b(?![ -](?:start|log|query (?:log|threshold)|threshold))|\btook too long\b|\bhigh latency\b/,
  /\bdegrad(?:ed|ing|ation)\b|\bthrottl(?:ed|ing)\b|\brate[ -]limit(?:ed| exceeded)\b|\bcircuit(?: breaker)? (?:is )?open(?:ed)?\b/,
);

const ERROR_WORD = anyOf(
  /\b(?:errors?|fatal|panic(?:ked)?|\w*exceptions?|segfault|segmentation fault|out of memory|oom[ -]kill(?:er|ed)?)\b(?! (?:log|handl|report|page|rate|level|correct))/,
  /\b(?:type|value|key|index|name|attribute|runtime|reference|syntax|range|assertion|import|os|io|\w*memory|\w*overflow)error\b/,
  SYSTEM_FAULT,
);
const WARNING_WORD = anyOf(
  /\b(?:warn(?:ings?)?|failed|failures?|denied|unable to|cannot|can['’]t|could not|couldn['’]t)\b/,
  SYSTEM_REFUSAL,
);

/** Each matches whatever the wordings above do, and few other lines. */
const TROUBLE_HINT =
  /time[d_ -]{0,2}out|deadline|refused|econnreset|unreach|no route|gateway|unavailable|server error|upstream|[ =:"]5(?:\d\d|xx)\b|retr[yi]|reconnecting|backing off|again|attempt |slow|too long|latency|degrad|throttl|rate.limit|circuit/i;
const LEVEL_WORD_HINT = new RegExp(
  `error|fatal|panic|exception|segf|segm|out of mem|oom|warn|fail|denied|unable|can(?:no|['’])t|could ?n|${SYSTEM_FAULT.source}|${SYSTEM_REFUSAL.source}`,
  "i",
);

/** "no errors", "0 failed", "without any timeouts" */
const DENIED_BEFORE =
  /(?:\b(?:no|not|never|without|zero|no longer)|(?:^|[\s(,[])0)(?: (?:any|new|more|further|an?|tests?|tasks?|jobs?|requests?|checks?))? $/i;
/** "errors=0", "degraded: false", "throttling disabled" */
const DENIED_AFTER =
  /^"?(?: count)?(?: ?[=:] ?"?(?:0(?![\w.])|(?:false|null|nil|<nil>|none)(?! \w+(?: |$))|""|\[\])| (?:is )?(?:disabled|enabled)\b)/i;
/** /var/log/error.log, --slow, on-error */
const NAME_BEFORE = /[/-]$/;
const NAME_AFTER = /^(?:[/-]\w|\.(?:log|html?|js|css|txt|php|conf)\b)/;

/** Closing what nobody uses is routine: "idle timeout", "session 7 timed out", "timed out due to inactivity". */
const EXPIRY =
  /\b(?:idle|inactiv(?:e|ity)|keep[ _-]?alive|session)[ _-]?(?:(?:connection|client|session|\w*\d\w*|has) ){0,2}timed?[ _-]?outs?\b|\btimed?[ _-]?out (?:due to|because of|after(?: \w+){0,2} of) inactivity\b/gi;

function says(message: string, wording: RegExp): boolean {
  wording.lastIndex = 0;
  for (let match = wording.exec(message); match; match = wording.exec(message)) {
    const before = message.slice(Math.max(0, match.index - 24), match.index);
    const after = message.slice(wording.lastIndex, wording.lastIndex + 24);
    const isDenied = DENIED_BEFORE.test(before) || DENIED_AFTER.test(after);
    if (!isDenied && !NAME_BEFORE.test(before) && !NAME_AFTER.test(after)) return true;
  }
  return false;
}

function severityOfWording(message: string): Severity {
  if (!TROUBLE_HINT.test(message)) return "info";
  if (says(message, FAILURE) && says(message.replace(EXPIRY, "expiry"), FAILURE)) return "error";
  return says(message, STRAIN) ? "warn" : "info";
}

/** For a record with no level, such as a line of plain syslog. */
function severityOfLevelWords(message: string): Severity {
  if (!LEVEL_WORD_HINT.test(message)) return "info";
  if (says(message, ERROR_WORD)) return "error";
  return says(message, WARNING_WORD) ? "warn" : "info";
}

/** The first of a project's rules that matches decides. Failing that, the graver of the level and the wording does. */
export function createLogSeverity(
  rules: SeverityRules,
): (record: { level?: Level; message: string; service?: string }) => Severity {
  const compiled = rules.map((rule) => ({ ...rule, expression: compileExpression(rule.match) }));
  return ({ level, message, service }) => {
    const start = message.slice(0, READ_CHARACTERS);
    for (const rule of compiled) {
      if ((rule.service === undefined || rule.service === service) && rule.expression.test(start)) return rule.severity;
    }
    const stated = level ? severityOf(level) : severityOfLevelWords(start);
    return stated === "error" ? stated : graver(stated, severityOfWording(start));
  };
}
