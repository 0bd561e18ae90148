/** A question made only of these names no particular failure. */
const GENERAL_WORDS = new Set(
  `a about all an and any anything are at been biggest break breaking broke broken by can cause causing cluster clusters common could
  count d debug did do does down during error errors event events everything explain fail failed failing failure failures fire first fix for
  frequent from get give going got had happen happened happening has have here how i in info is issue issues it largest like list
  look main many me most much my of often on only our over overview please problem problems project s see seen service services
  severities severity should show size solve summarise summarize summary tell the there top total up was we went were what whats where
  which why with worst would wrong you
  just level levels line lines log logged logging logs message messages pattern patterns raw record records`.split(
    /\s+/,
  ),
);

/** These shape a question: they say what is asked about a failure, or are only talk. */
const FRAME_WORDS = new Set(
  `able above across actual actually after afternoon again against ago ah already also altogether always am among amount annoying another anybody
  anymore anyone anyway anywhere apart appear approximately aren around as ask attention away awful b back bad badly based basically be became because
  before began begin begun behind being best better between big bit blow both bother bring brought btw bug but c came care case change chart check
  cheers coffee come coming compare complain concern couldn crash crazy current currently damn day deal describe detail didn different
  difference direction distinct doesn doing don done dude during each earlier earliest early either else end entire etc even evening ever every
  everyone exact exactly example except exception exist experience far feel few find fine folks found further fyi gave getting glitch go goes gone
  good graph great guy handle happens hasn haven having he head hear hell hello help her hey hi high highest him his history hit hitting hm hmm hour idea if
  im impact important including inside instance instead into involve isn its itself keep kind know known large last late lately later latest lead
  least led less let ll lol lot loud loudest low m made major make man matter may maybe mean mention mess might minute mine moment month more morning
  mostly must myself name nasty need never next night no nobody noise noisy noisiest none nor not note nothing notice now number occur occurred occurrence
  occurring off oh ok okay old older oldest once one ones onto or other otherwise ought ours out overall own page paged particular past per pls plz point pop possible
  pretty previous previously produce put question quick quickly quite raise rank rather re real really reason recent recently regarding remain remember remind
  report reported responsible rest return right roughly run rundown running said same saw say seem serious several shall she shift shown since single situation
  so some somebody someone something somewhere soon sort specific start state stay still stop stopped story stuff such suffer suggest sure system t take taken talk team
  than thank that thats their them then these they thing think this those though three threw through throw thrown thx till time times to today together
  too took tried trigger trouble true try turn two type ugh um under understand unique until upon use used usual usually ve versus very via view vs
  want wasn way week weird well weren whatever when whenever whether while who whole whom whose will within without woke wonder work worry worse wtf yeah yes yesterday yet yo your
  active acting affect alert app application archived assign assignee blame breakdown browser busiest busy calm climb close closed code codebase comment count critical
  culprit customer date decrease deploy deployment died distribution drop emit environment escalate fall fatal file firing flare focus frequency frequently fresh
  function generate grow growing health healthy host hotfix hurt ignore improve incident increase introduce investigate live locate location machine method
  misbehave module mute new newer newest newly ongoing open origin originate outage outstanding owner pain peak people person plate pressing prioritise prioritize
  priority problematic rare rarest reach reappear recur recurred recurring region regress regression relate release remedy reopen resolution resolve resurface rise rising
  roll rollback rollout root server set severe ship shipped silence similar snooze solution source spike spread stack stacktrace status surge tag timeline
  trace traceback trend triage unassigned unfixed unhealthy unowned unresolved urgent user version volume widely widespread workaround
  abnormal anomaly anomalies buggiest daily distinctive fewer fewest healthiest hourly longest mitigate onset plot quietest reoccur special unusual unusually widest worsen
  accounts buyer shopper visitor human decide receive record normal pick pager oncall underlying blew ran tell told plague bite bitten chance complete affected
  frequent impact regard sudden tackle deserve exact overnight land mean apparent basic first fill limited matter wake hold held tally sum figure
  number whereabouts responsible fault faulty trip tripped encounter face saw seeing lead actual additional main part piece area according asleep colleague data standup postmortem zombie brand dead dealt flakiest hardest heat settle squash suppress jump burst uptick hammer reliable unreliable stable unstable
  second third 2nd 3rd runner-up frame in-app long short repeat paste dump verbatim print couple feeling aggregate percent percentage call gimme box class apparently
  background old trouble troublemaker offender choke barf die fall bomb throw spam grumble yell scream moan shout flood pile rack
  specific exact literal ballpark handful bunch share tail busted hosed wrong odd funny strange suspicious recall dig pull grab read
  underneath innermost wrap inner nest reproduce attribute pin down stand sit crop rear us sometimes occasionally vaguely honestly board heading windows patch stick woe everybody drive driving sweep rug carpet decide choose agree`.split(
    /\s+/,
  ),
);

/** Apart, their words may be in a message. */
const IDIOMS =
  /\b(?:(?:error|event|failure) rates?|blast radius|(?:which|what) (?:build|commit|class|component|part)|stands? out|slowing down|(?:ramping|shooting) up|than normal|my queue|safe|through the roof|up to speed|lay of the land|in order|(?:order|sort)(?:ed)? by|(?:am|'m) on[ -]call|(?:catch|fill) me (?:up|in)|line of code|double[ -]check)\b/gi;

export const QUESTION_WORDS = [...GENERAL_WORDS, ...FRAME_WORDS];

export const wordsIn = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{N}]+(?:[._-][\p{L}\p{N}]+)*/gu) ?? [];

export const withoutIdioms = (text: string) => text.replace(IDIOMS, "");

export const isGeneral = (word: string) => GENERAL_WORDS.has(word);

/** These end like a form of a frame word, and name things of their own. */
const LOOKALIKES = new Set(["shipping", "settings", "pages", "reply"]);

function isFrame(word: string): boolean {
  if (LOOKALIKES.has(word)) return false;
  const bare = word.replace(/(?:ing|ed|es|s|ly)$/, "");
  const forms = word === bare ? [word] : [word, bare, `${bare}e`, bare.replace(/(.)\1$/, "$1")];
  return forms.some((form) => GENERAL_WORDS.has(form) || FRAME_WORDS.has(form));
}

/** The words that may name a failure or a service, in lower case. */
export function particularWords(text: string): string[] {
  return wordsIn(text).filter((word) => !word.split("-").every(isFrame));
}
