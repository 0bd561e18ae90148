import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";

/**
 * The keys that can fill each role, best first. They are spelled without case or separators, so `servicename` stands
 * for `service.name`, `serviceName`, `Service Name` and `{"service": {"name": …}}`.
 */
const KEYS_BY_ROLE = {
  message: `@m @mt shortmessage msg message renderedmessage messagetemplate logmessage fieldsmessage messagemessage
    jsonpayloadmessage textpayload recordmessage event log content raw text logtext messagetext eventmessage logline
    logentry body description m`,
  time: `@t timestamp realtimetimestamp ts time datetime asctime timeiso8601 timelocal eventtime logtime timegenerated
    timecreated dateandtime timeunixnano timemillis instantepochsecond tdate recordtimetimestamp t`,
  date: "date logdate",
  level: `@l levelname loglevel level severity severitytext lvl errorseverity severitylevel leveldisplayname
    recordlevelname levelno l status`,
  service: `servicename service resourceservicename resourceattributesservicename servicecontextservice ddservice app
    appname application applicationname propertiesapplication svc kuberneteslabelsappkubernetesio/name
    kuberneteslabelsapp kubernetescontainername containername syslogidentifier systemdunit program component`,
  trace: "@tr traceid ddtraceid oteltraceid mdctraceid xb3traceid logginggoogleapiscom/trace traceparent",
  stack: `@x errstack errorstack errorstacktrace exceptionstacktrace exceptionstack errorverbose stacktrace stack excinfo
    exctext traceback exception err error fullmessage`,
  error:
    "errmessage errormessage exceptionmessage errmsg errormsg err error exception attrerrorerrmsg attrerrmsg attrerror",
  status: `httpresponsestatuscode httpstatuscode resstatuscode responsestatuscode httpstatus httprequeststatus statuscode
    responsestatus resstatus responsecode downstreamstatus status`,
  code: "sqlstate statecode errcode errorcode grpccode code",
  request: "request requestline",
  method: "httprequestmethod httpmethod reqmethod requestmethod httprequestrequestmethod method",
  path: `urlpath urloriginal httppath httptarget httpurl requrl requestpath requesturi requesturl httprequestrequesturl
    path uri url`,
  protocol: "serverprotocol requestproto requestprotocol httprequestprotocol httpversion protocol proto",
  /** Keys that give away which program wrote the record. */
  signature: "shortmessage realtimetimestamp syslogidentifier systemdunit ecsversion @version",
};

export type Role = keyof typeof KEYS_BY_ROLE;

/** Each role's number, since an array is much faster to fill than an object with computed keys. */
export const ROLE = Object.fromEntries(Object.keys(KEYS_BY_ROLE).map((role, index) => [role, index])) as Record<
  Role,
  number
>;

interface Claim {
  role: number;
  /** The lower, the better. */
  rank: number;
}

export interface Key {
  /** The dotted path, as an attribute is named. */
  name: string;
  /** The path without case or separators. */
  plain: string;
  claims: Claim[];
  children: Map<string, Key> | undefined;
}

const CLAIMS = new Map<string, Claim[]>();
Object.values(KEYS_BY_ROLE).forEach((names, role) => {
  names.split(/\s+/).forEach((name, rank) => CLAIMS.set(name, [...(CLAIMS.get(name) ?? []), { role, rank }]));
});

export const plainName = (name: string) => name.toLowerCase().replace(/[\s_.$-]/g, "");

export function createKey(path: string, plain?: string): Key {
  const name = path === "__proto__" ? "_proto_" : shorten(path, LIMITS.nameCharacters);
  plain ??= plainName(name);
  const claims = CLAIMS.get(plain) ?? CLAIMS.get(plain.replace("@", "")) ?? [];
  return { name, plain, claims, children: undefined };
}

const MOST_CACHED_KEYS = 5000;
const topKeys = new Map<string, Key>();
let cachedKeys = 0;

/** A log repeats a few keys on every line, so each is worked out once. */
export function keyOf(segment: string, parent?: Key): Key {
  const siblings = parent ? (parent.children ??= new Map<string, Key>()) : topKeys;
  const cached = siblings.get(segment);
  if (cached) return cached;
  // A copy, because a slice would keep its whole line in memory.
  const copy = ` ${segment.slice(0, LIMITS.nameCharacters + 1)}`.slice(1);
  const key = createKey(parent ? `${parent.name}.${copy}` : copy);
  if (++cachedKeys > MOST_CACHED_KEYS) {
    topKeys.clear();
    cachedKeys = 0;
  }
  siblings.set(copy, key);
  return key;
}
