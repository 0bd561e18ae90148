const MIB = 1024 * 1024;

/** Every bound on input. docs/running.md lists them. */
export const LIMITS = {
  recordBytes: 16 * MIB,
  requestBytes: 4 * MIB,
  stackCharacters: 50_000,
  messageCharacters: 50_000,
  /** Types, services, releases, tags, and the fields of a frame. */
  nameCharacters: 500,
  idCharacters: 200,
  framesPerException: 500,
  exceptionsPerEvent: 25,
  tagsPerEvent: 100,
  questionCharacters: 60_000,
  pageSize: 1000,
  searchResults: 100,
  agentSteps: 10,
} as const;
