import { AppError } from "./errors";
import { formatCount } from "./text";

const MIB = 1024 * 1024;

/** Every bound on input. docs/limits.md lists them. */
export const LIMITS = {
  recordBytes: 16 * MIB,
  requestBytes: 4 * MIB,
  /** A request that sends logs: as it is sent, and unpacked. */
  logRequestBytes: 32 * MIB,
  logTextBytes: 128 * MIB,
  /** One event, or one item of logs, from an SDK or an exporter. */
  eventBytes: 4 * MIB,
  /** Attachments and replays count here, though they are never held. */
  envelopeBytes: 200 * MIB,
  storedEnvelopeBytes: 16 * MIB,
  envelopeHeaderBytes: 64 * 1024,
  itemsPerEnvelope: 2000,
  otlpBytes: 64 * MIB,
  recordsPerRequest: 100_000,
  exceptionsPerSpan: 1000,
  nesting: 256,
  objectsPerRequest: 2_000_000,
  /** Beyond either of these, a process answers senders with 503. */
  requestsInProgress: 1000,
  bytesInProgress: 512 * MIB,
  chunkBytes: 4 * MIB,
  chunksPerRequest: 16,
  chunkRequestBytes: 32 * MIB,
  chunksPerBundle: 10_000,
  bundleBytes: 256 * MIB,
  unpackedBundleBytes: 2048 * MIB,
  bundleFileBytes: 128 * MIB,
  filesPerBundle: 50_000,
  keysPerProject: 100,
  /** Events of one issue a minute. A project cannot have sampling start below this. */
  leastFloodRate: 100,
  floodSampleOneIn: 100,
  intakeDays: 30,
  originsPerKey: 100,
  stackCharacters: 50_000,
  messageCharacters: 50_000,
  /** Types, services, releases, tags, and the fields of a frame. */
  nameCharacters: 500,
  /** A variable, a header, or a field of a context or a breadcrumb. */
  valueCharacters: 2000,
  /** On each side of a frame's own line. */
  sourceLines: 5,
  breadcrumbsPerEvent: 500,
  threadsPerEvent: 500,
  packagesPerEvent: 2000,
  notesPerEvent: 20,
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
  issuesPerChange: 100,
  searchCharacters: 1000,
  searchTerms: 100,
  /** The latest of a project, whose messages are read for a word that titles mask. */
  eventsSearchedForValues: 20_000,
  /** Counted one by one for an issue. Further values are counted together. */
  valuesPerTag: 100,
  /** A comment, or a note on a fix. */
  noteCharacters: 10_000,
  viewsPerUser: 30,
  alertRulesPerProject: 50,
  destinationsPerProject: 20,
  recipientsPerDestination: 20,
  deliveryDays: 30,
  /** Services that have a label of their own in /metrics. */
  metricServices: 50,
  invitationDays: 7,
  agentSteps: 10,
  /** What a model is given of one. */
  toolResultCharacters: 40_000,
  modelCallDays: 400,
  cachedAnswerDays: 30,
  labelledClusters: 10,
  severitiesPerCall: 20,
  /** For labels, and for second opinions, in one project. */
  unaskedCallsPerDay: 50,
  /** For one project in one process. */
  mcpCallsAtOnce: 4,
  mcpCallsWaiting: 500,
  documentBytes: 32 * MIB,
  /** Its text, once it is read. */
  documentCharacters: 2_000_000,
  documentPages: 2000,
  documentSeconds: 60,
  documentMemoryBytes: 1536 * MIB,
  /** Of a scanned PDF that a model reads. */
  scannedPages: 20,
  passagesPerDocument: 10_000,
  passagesPerProject: 50_000,
  /** Of a passage that is kept whole, such as a table: how much of it is searched. */
  searchedCharacters: 100_000,
  keyCharacters: 200,
  /** An entry of memory, a finding, a message between agents, or a task's description or result. */
  entryCharacters: 50_000,
  metadataCharacters: 20_000,
  turnCharacters: 100_000,
  turnsPerCall: 100,
  /** The latest, which are grouped by topic. */
  conversationsGrouped: 300,
  dependenciesPerTask: 100,
  /** Pending or in progress. */
  openTasksPerProject: 10_000,
  leaseSeconds: 86_400,
  attemptsPerTask: 20,
  agentMessageDays: 90,
  toolCallDays: 30,
  queryCharacters: 50_000,
  /** Tables, operators and values, with views and repeated parts written out. */
  queryParts: 20_000,
  querySeconds: 30,
  /** On a PostgreSQL server, for one process, whose pool has 10 connections. */
  queriesAtOnce: 3,
  /** In the embedded database, whose whole memory counts. A query that needs more of either runs on a copy. */
  querySliceMs: 500,
  querySliceMemoryBytes: 512 * MIB,
  /** Of a result, and of the rows that go into a step outside the database. */
  queryRows: 100_000,
  queryBytes: 64 * MIB,
  /** A query that needs more of a model runs as a job. */
  callsWithoutJob: 20,
  embeddingsWithoutJob: 2000,
  embeddingsPerStep: 15_000,
  inputsPerCall: 50,
  unfinishedRuns: 20,
  runHours: 24,
  savedToolsPerProject: 100,
  tableFileBytes: 64 * MIB,
  tableSeconds: 60,
  /** To read or write a table's file, and for functions such as jq. */
  exploreMemoryBytes: 1536 * MIB,
  columnsPerTable: 200,
  tablesPerProject: 100,
  tableRowsPerProject: 1_000_000,
} as const;

const SEND_LESS = "Send less at a time.";
const TRIM_EVENT = "Have the sender cut long values.";
const UPLOAD_LESS = "Upload fewer files at a time.";
const SPLIT_DOCUMENT = "Split it into smaller documents.";

/** The limits past which a request is refused: what each bounds, and what to do. */
const REFUSALS = {
  requestBytes: ["A request may hold", "Send less, or use `sentrylens import`."],
  logRequestBytes: ["A request with logs may hold", "Send less, or use `sentrylens import`."],
  logTextBytes: ["The logs in a request may unpack to", "Send less, or use `sentrylens import`."],
  eventBytes: ["An event, or an item of logs, may have", TRIM_EVENT],
  envelopeBytes: ["An envelope may hold", "Leave out large attachments."],
  storedEnvelopeBytes: ["The events and logs in an envelope may have", SEND_LESS],
  envelopeHeaderBytes: ["A header line in an envelope may have", "End each header with a newline."],
  itemsPerEnvelope: ["The items in an envelope may number", SEND_LESS],
  otlpBytes: ["An OTLP request may hold", SEND_LESS],
  recordsPerRequest: ["The records or spans in a request may number", SEND_LESS],
  exceptionsPerSpan: ["The exceptions on a span may number", "Lower the sender's limit on span events."],
  nesting: ["The levels of nesting may number", TRIM_EVENT],
  objectsPerRequest: ["The objects and lists in a request may number", SEND_LESS],
  chunkBytes: ["A chunk may have", "Use the chunkSize that GET chunk-upload/ gives."],
  chunksPerRequest: ["The chunks in a request may number", SEND_LESS],
  chunkRequestBytes: ["A request with chunks may hold", SEND_LESS],
  bundleBytes: ["A bundle may have", UPLOAD_LESS],
  unpackedBundleBytes: ["A bundle may unpack to", UPLOAD_LESS],
  bundleFileBytes: ["A file in a bundle may have", "Split the script into smaller ones."],
  filesPerBundle: ["The files in a bundle may number", UPLOAD_LESS],
  documentBytes: ["A document may have", SPLIT_DOCUMENT],
  documentCharacters: ["The characters in a document may number", SPLIT_DOCUMENT],
  documentPages: ["The pages of a PDF may number", SPLIT_DOCUMENT],
  documentSeconds: ["The seconds that reading a document takes may number", SPLIT_DOCUMENT],
  documentMemoryBytes: ["Reading a document may take", SPLIT_DOCUMENT],
  scannedPages: ["The pages of a scanned PDF may number", "Split it, or give it a text layer with OCR."],
  passagesPerDocument: ["The passages of a document may number", SPLIT_DOCUMENT],
  passagesPerProject: ["The passages of a project's documents may number", "Remove some documents first."],
  openTasksPerProject: ["A project's unfinished tasks may number", "Finish or cancel some first."],
  queryCharacters: ["The characters in a query may number", "Load long lists of values as a table."],
  queryParts: ["The parts of a query, with its views written out, may number", "Save a part of it as a table."],
  queryRows: ["The rows that leave the database for one step may number", "Filter, group or limit them first."],
  queryBytes: ["The rows that leave the database for one step may have", "Ask for fewer rows or shorter columns."],
  embeddingsPerStep: [
    "The distinct texts that one step embeds or clusters may number",
    "Use the titles of issues, or filter first.",
  ],
  unfinishedRuns: ["A project's unfinished queries may number", "Wait for some, or cancel them."],
  savedToolsPerProject: ["A project's saved tools may number", "Remove some first."],
  tableFileBytes: ["A table's file may have", "Split it, and append the parts."],
  tableSeconds: ["The seconds that a table's file takes may number", "Split it into parts."],
  exploreMemoryBytes: ["One step of a query, or a table's file, may take", "Give it less at a time."],
  querySeconds: ["The seconds that one step of a query takes may number", "Filter first, or join fewer rows."],
  columnsPerTable: ["The columns of a table may number", "Leave some out."],
  tablesPerProject: ["A project's tables and views may number", "Remove some first."],
  tableRowsPerProject: ["The rows in a project's own tables may number", "Remove a table first."],
} satisfies Partial<Record<keyof typeof LIMITS, [string, string]>>;

export type RequestLimit = keyof typeof REFUSALS;

const sizeOf = (bytes: number) => (bytes < MIB ? `${bytes / 1024} KiB` : `${formatCount(bytes / MIB)} MiB`);

/** The refusal, with the limit's name as the docs have it. */
export function pastLimit(name: RequestLimit): AppError {
  const [subject, advice] = REFUSALS[name];
  const most = name.endsWith("Bytes") ? sizeOf(LIMITS[name]) : formatCount(LIMITS[name]);
  return new AppError("too_large", `${subject} at most ${most} (${name}). ${advice}`);
}
