export const setOf = (words: string) => new Set(words.split(/\s+/));

/** Words that say what happened. Two lines that differ in one of them never mean the same. */
export const OUTCOMES = setOf(
  `abort aborted absent accept accepted active add added alive allow allowed available bad begin blocked broken busy cancel
  canceled cancelled close closed closing complete completed connect connected corrupt corrupted crash crashed create
  created dead degraded delete deleted denied deny detach attach disable disabled disconnect disconnected done down
  dropped empty enable enabled end ended enter error exceeded exit exited expired fail failed failing failure false fatal
  finish finished forbidden found full granted healthy hit idle illegal inactive invalid killed lock locked login logout
  lost malformed miss missing no not off offline ok on online open opened pause paused pending read ready receive received
  refused reject rejected release acquire remove removed reset restart restarted resume resumed revoked running send sent
  shutdown skipped start started starting startup stop stopped stopping succeeded success successful successfully suspend
  timeout true unauthorized unavailable unhealthy unlock unlocked unreachable unsupported untrusted up update updated
  valid warning write`,
);

/** Nouns after which a name follows, as in "for user alice". */
export const NAMERS = setOf(
  `account app application bucket channel client cluster collection container customer database device directory domain
  file folder group host hostname index instance interface job key module name named namespace node package partition peer plugin
  pod process project queue region repository role server service session shard table tenant topic user username volume
  worker workspace zone`,
);

/** Words after which a verb follows, as in "failed to renew". */
export const BEFORE_A_VERB = setOf("cannot can couldn t not will must is was been be are were");

/** Words that join others, and so are never a value. */
export const GRAMMAR = setOf(
  `a after all an and any are as at be been before but by for from has have if in into is it its new now of old or out
  over than that the then this to via was were when while will with without`,
);

export const UNITS = setOf(
  `b kb mb gb tb kib mib gib tib byte bytes ns us µs ms s sec secs second seconds min mins minute minutes h hour hours
  day days`,
);

/** What a program prints for a value that it does not have. */
export const NO_VALUE = setOf("null nil none undefined nan localhost");

/** Names of a field that says what went wrong. */
export const REASONS = setOf("cause description detail err error exception message msg reason result state status");

/** What programs depend on. Losing one is not losing another. */
export const DEPENDENCIES = setOf(
  `cache cassandra consul database db dns elasticsearch etcd kafka ldap memcached mongo mongodb mysql nats postgres
  postgresql rabbitmq redis smtp vault zookeeper`,
);
