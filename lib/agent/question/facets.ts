import { anyOf, namesIn, PEOPLE, PROBLEM, RELEASE } from "./wordings";

const TAG = "(?:browser|region|host|server|machine|environment|tag)s?";

/** What can be asked about one problem. Where a question has several, the answer keeps this order. */
const WORDINGS = {
  fixed: anyOf(
    "how (?:was|were|did|have|has|had) .*(?:fix(?:ed)?|(?:re)?solved?|handled?|deal|dealt|mitigated?)",
    "what (?:was|were) the ~ (?:fix|patch|solution|resolution|remedy|workaround)",
    "what (?:fixed|solved|resolved|did ~ do)",
    "remedy|cured?|sort(?:ed)? (?:\\S+ )?out|got rid of|made ~ go away|what did we (?:do|change)|what we did",
    "(?:fix(?:ed)?|(?:re)?solved?) .*(?:before|previously|earlier)",
    "(?:previous|earlier|past|last|known) (?:fix|solution)|last time(?=\\W*$)|(?:fix|resolution) notes?",
  ),
  tags: anyOf(
    `(?:which|what|by|per|one|particular|specific|certain|single|all|any) (?:\\S+ )?${TAG}`,
    `${TAG}[ -](?:specific|breakdown)|tags|(?:sets?|setting) .*apart|stands? out|in common|special|distinctive|only (?:on|in|for)|confined to|limited to`,
  ),
  users: anyOf(
    `(?:many|number of|count of|which|what|unique|distinct|affected|impacted) (?:\\S+ )?${PEOPLE}`,
    `${PEOPLE} (?:count|affected|impact(?:ed)?|hit)|^${PEOPLE}|(?:users|customers)(?=\\W*$)`,
    "how many of (?:our|the) (?:users|customers)|who ~ (?:affect|impact|hit|see|get)\\w*|blast radius|impact|how (?:wide(?:ly|spread)?|bad)",
  ),
  trend: anyOf(
    "trend\\w*|chart|graph|plot|timeline|over time|peak\\w*|busiest (?:hour|day|time)|(?:per|by|each) (?:hour|day)|hourly|daily",
    "(?:get|gets|getting|got|gotten) (?:any )?(?:worse|better|(?:more|less) \\w+)|(?:more|less) (?:often|frequent\\w*) (?:now|lately|than)|(?:pick|heat)ing up|worse or better|better or worse|worsening|improving",
    "which (?:way|direction)|(?:going|gone) (?:up|down)|up or down|increas\\w+|decreas\\w+|rising|growing|climbing|dropping|falling",
    "(?:calm|dy|slow|settl)\\w* down|taper\\w*|(?:up|down)wards?|rate .*chang\\w+|eas(?:ing|ed)|subsid\\w+|accelerat\\w+|flat|trajectory|when .*(?:worst|highest|most|spike)|(?:error|event) (?:rate|volume)",
  ),
  count: anyOf(
    `how (?:many(?! (?:\\S+ )?${PEOPLE})|often|frequent(?:ly)?|common|big)`,
    `(?:number of|count|total)(?<!${PEOPLE} count)(?! (?:\\S+ )?${PEOPLE})|occurrences|frequency`,
  ),
  release: anyOf(
    `${RELEASE}s?|deployed|released|(?:which|what) (?:\\S+ )?(?:build|commit)|revert|introduc\\w+|roll(?:ed)? ?back`,
  ),
  first: anyOf(
    "since when|how (?:long|old)|first (?:seen|time|occurrence)|always been|just start\\w*|when .*(?:start\\w*|beg[aiu]n|first|appear\\w*|show(?:ed)? up)",
    "(?:what time|what point|which day|what day) .*(?:start|begin)|start time|onset",
  ),
  last: anyOf(
    "still|any ?more|ongoing|stop(?:ped)?|gone|go away|over(?=\\W*$| and done| now| yet)|last (?:seen|occurrence|event)",
    "how long .*(?:last|go on)|when .*(?:last|latest|end(?:ed)?)|most recent(?:ly)?|latest (?:occurrence|event)|^is .*happening",
  ),
  service: anyOf("(?:which|what|whose|by) (?:\\S+ )?(?:(?:micro)?service|app|application|component|system)s?"),
  where: anyOf(
    // In "the bug where the cart is empty" it asks nothing.
    `(?!(?<=(?:${PROBLEM}|regression|reopen|case|thing)s? )where (?!is|was|does|do|did|in)\\w)` +
      "where(?! (?:to|(?:do|should|would|shall) (?:i|we|you))\\b)|(?:which|what) (?:\\S+ )?(?:file|function|method|line|class|module|code)s?",
    "culprit|line number|source line|line of code|point me|in the code|stack ?trace|traceback|location|file(?: and |:|/)line|frame|file and function|throw site|code path",
  ),
  assignee: anyOf("who ~ (?:own|work|assign|handl|look|responsible|on it)\\w*|assignee|owner|assigned"),
  status: anyOf(
    "status|state of|dealt with|(?:is|are|was|were|has|have|been|did) .*(?:fixed|(?:un)?resolved?|ignored?|muted|closed|open|regress(?:ed|ion)?|new|spiking)",
    "(?:come|came|is|are) ~ back|severity|how (?:severe|serious)",
  ),
  similar: anyOf(
    "similar|related|resembl\\w+|duplicates|(?:like|alike) (?:this|it|issue|cluster)|anything else|what else|(?:what|which|any) other|same time|alongside|knock-on|downstream|side effects?|fallout|coincid\\w+",
  ),
  seen: anyOf(
    "(?:have|has|did|do) (?:we|you|anyone) (?:ever )?(?:seen?|had|have|get)|happened before|(?:is|are) there",
  ),
  cause: anyOf(
    "why|cause[ds]?|causing|reason|behind|explain|triggers?|triggered|underneath|underlying|innermost|wrapped",
  ),
  fix: anyOf("fix|solve|debug|(?:how|what) (?:do|can|should|to|would) ~ (?:resolve|do|check|stop)"),
  raw: anyOf(
    "raw|log (?:lines|entries|output)|samples?|examples?|verbatim|literally|(?:lines|logs|messages) ~ look like|unedited|paste|dump|(?:exactly )?as (?:they|it) (?:were|was) \\w+|(?:actual|exact|original) (?:\\S+ )?(?:lines|logs|text|wording)",
  ),
};

export type Facet = keyof typeof WORDINGS;

/** "When did it happen?" asks for both ends, unless something else says which. */
export function facetsOf(question: string): Facet[] {
  const facets = namesIn(WORDINGS, question);
  // "Have we seen it?" adds nothing to a sharper question, and the fix that was made answers "how was it fixed?".
  const isIdle = (facet: Facet) =>
    facet === "seen" ? facets.length > 1 : ["fix", "status"].includes(facet) && facets.includes("fixed");
  const asked = facets.filter((facet) => !isIdle(facet));
  return /^when\b/i.test(question) && asked.every((facet) => facet === "seen") ? ["first", "last"] : asked;
}
