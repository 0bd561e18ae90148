const MIB = 1024 * 1024;

/** Every bound on input. docs/running.md lists them. */
export const LIMITS = {
  recordBytes: 16 * MIB,
  requestBytes: 4 * MIB,
  /** A request that sends logs: as it is sent, and unpacked. */
  logRequestBytes: 32 * MIB,
  logTextBytes: 128 * MIB,
  stackCharacters: 50_000,
  messageCharacters: 50_000,
  /** Types, services, releases, tags, and the fields of a frame. */
  nameCharacters: 500,
  idCharacters: 200,
  framesPerException: 500,
  exceptionsPerEvent: 25,
  tagsPerEvent: 100,
  /** A longer line of a log is cut, and counted. */
  logLineBytes: 256 * 1024,
  /** A log record that grows past either of these goes on as a new record. */
  logRecordLines: 2000,
  logRecordCharacters: 500_000,
  logPatterns: 20_000,
  /** Past this many fingerprints, `triage` counts further ones together. */
  triageIssues: 25_000,
  triageClustered: 2000,
  /** Templates, service aliases, severity rules and redaction rules, each. */
  rulesPerKind: 100,
  ruleCharacters: 1000,
  questionCharacters: 60_000,
  pageSize: 1000,
  mapIssues: 2000,
  clusterNameCharacters: 120,
  searchResults: 100,
  issuesPerMerge: 100,
  agentSteps: 10,
} as const;
