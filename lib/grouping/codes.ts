// A 404 and a 503 are different problems, and so are two SQL error codes. Each expression is tried at a number.

const ASSIGNED = String.raw`["']?[ :=#(\[]{1,3}["']?`;
const METHOD = "(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)";
const REASON =
  "(?:OK|[A-Z]{3,12}_[A-Z_]+|UNAUTHORIZED|FORBIDDEN|CONFLICT|Payment|Precondition|Payload|Unsupported|Bad|Unauthori[sz]ed|Forbidden|Not|Method|Request|Conflict|Gone|Too|Unprocessable|Internal|Service|Gateway|Client|Server)";

const STATUS_BY_NAME = new RegExp(
  String.raw`(?<=(?:\bhttps?(?:/\d(?:\.\d)?| error)?|httperror|status(?:[ _]?code)?(?: of| was| is)?|response[ _]?code|(?:unexpected|bad|invalid) response)${ASSIGNED})`,
  "iy",
);
/** "Returned 500 rows" is a count, so after a verb the sentence must go on as it does after a status. */
const STATUS_BY_PLACE = new RegExp(
  String.raw`(?<=\b(?:[Rr]esponded(?: with)?|[Rr]eturned|answered|replied|failed with|Completed)[ :]{1,2})\d+(?:$|[.,;:)]| (?:for|from|after|in|on|when|while|error|[A-Z(]))` +
    String.raw`|(?<=\b(?:[Gg]ot|[Rr]eceived) (?:an? )?)[45]\d\d(?:$|[,;:)]| from| response| error)|(?<=\[)[45]\d\d\] during` +
    String.raw`|(?<=\b${METHOD} \S{1,300} (?:-+>? |=> |→ )?)\d+(?! ?(?:ms|bytes))|\d+ \(?${REASON}\b`,
  "y",
);
const NO_UNIT = String.raw`(?![\w.]| ?(?:ms|bytes|times)\b)`;
const ERROR_CODE = new RegExp(
  String.raw`(?<=(?:errno|sql ?(?:state|code)|(?:win|os |curl |socket )error|err(?:or)?[ _]?(?:code|number|no)|exit(?:ed with)?[ _]?(?:code|status)|exited with|grpc[ _-]?(?:status|code)|(?:by|with|received|caught|got|fatal|^|: ) ?signal)${ASSIGNED})` +
    // A database's own number follows its SQL state, or opens the message. The system's comes with its words.
    String.raw`|(?<=sqlstate\[\w{5}\](?: \[|: [a-z ]{1,50}: ))|(?<=(?:^|error:? ?)\()\d{4}, ['"]|(?<=^|exception: )\d[\da-z]{4}: [a-z]|(?<=^)\d{4} \(\w{5}\): |(?<=failed \()\d{1,3}: |(?<=\(code:? )\d{1,4}[ )]|(?<=^code[:=] ?|domain=\w{1,60} code=)` +
    // A bare "code" is as often a voucher's, so it counts only in a message about a failure.
    String.raw`|(?<=(?:error|exception|fail|sql)[^\n]{0,100}\bcode${ASSIGNED})(?:\d{1,5}|\d\d[a-z]\d\d)${NO_UNIT}` +
    String.raw`|(?<=\berror${ASSIGNED}|(?:error|exception)\)?:? ?\()\d{3,5}${NO_UNIT}|(?<=\bMsg )\d+, Level `,
  "iy",
);
const STATUS = /^(?:10[0-3]|[23]0[0-8]|4[0-2]\d|431|444|451|499|5[0-2]\d)$/;
const LONGEST_CODE = 6;
/** An HRESULT or NTSTATUS looks like an address, but for its first digits and the words before it. */
const WINDOWS_CODE = /(?<=(?:hresult|\bhr|status|code|error|exception|failed(?: with)?)\W{1,4})0x[8c][\da-f]{7}\b/iy;
const WINDOWS_CODE_LENGTH = 10;

/** A code that names itself, such as ORA-00942. */
export const PREFIXED_CODE = /^(?:(?:ORA|TNS|PLS|SQL|ERR|E)[-_]?\d{3,5}|(?:TS|CS|MSB)\d{4}|SQL\d{4,5}[NWC])$/;

/** The registered ports of mail, directories, databases, caches and queues. Losing one is not losing another. */
const SERVICE_PORT =
  /(?<=(?:\.\d{1,3}){3}:|:[\da-f]{1,4}\]:|\b(?:to|tcp|E[A-Z]{7,11}) [a-z][\w.-]{0,80}:|\bport[ =])(25|53|389|465|587|636|1433|1521|2379|3306|4222|5432|5672|6379|9042|9092|9200|11211|27017)(?![\w/]|[.:]\d)/;
const NOT_REACHED = /refused|unreach|timed? ?out|ECONNRESET|(?:not|failed to|unable to) connect/i;

/** A failure to connect, cut at each port that says to what: the odd pieces are those ports. */
export const splitAtServicePorts = (message: string) =>
  NOT_REACHED.test(message) ? message.split(SERVICE_PORT) : [message];

function holdsAt(expression: RegExp, text: string, index: number): boolean {
  expression.lastIndex = index;
  return expression.test(text);
}

function isStatusAt(message: string, index: number, word: string): boolean {
  if (word.length !== 3 || !STATUS.test(word)) return false;
  return holdsAt(STATUS_BY_NAME, message, index) || holdsAt(STATUS_BY_PLACE, message, index);
}

/** Whether a message names an HTTP status of 500 or more. */
export function namesServerError(message: string): boolean {
  return message.matchAll(/(?<![\w.])5\d\d(?![\w.])/g).some(({ 0: word, index }) => isStatusAt(message, index, word));
}

/** How the word at this place of a message is kept in its pattern, if it is a status or an error code. */
export function codeAt(message: string, index: number, word: string): string | undefined {
  if (word.length === WINDOWS_CODE_LENGTH && holdsAt(WINDOWS_CODE, message, index)) return word.toLowerCase();
  if (word.length > LONGEST_CODE) return undefined;
  // One success is as good as another.
  if (isStatusAt(message, index, word)) return word < "400" ? `${word.charAt(0)}xx` : word;
  return holdsAt(ERROR_CODE, message, index) ? word : undefined;
}

/** Codes that are words, which masking leaves alone: ECONNRESET, SIGSEGV, ER_DUP_ENTRY, gRPC's DEADLINE_EXCEEDED. */
const NAMED_CODE =
  /^(?:E(?!RROR|XCEPT|MPTY|VENT|MAIL|N[DTUVA]|X[EPT])[A-Z]{3,14}|EOF|EIO|SIG(?!N)[A-Z]{3,6}|(?:ERR?|EAI|EXC|STATUS)_[A-Z_]+)$/;
const GRPC_CODE =
  /\b(?:code ?= ?|Status(?:Code)?[.=( ]"?)([A-Z][A-Za-z_]{3,20})\b|\b(CANCELLED|INVALID_ARGUMENT|DEADLINE_EXCEEDED|NOT_FOUND|ALREADY_EXISTS|PERMISSION_DENIED|RESOURCE_EXHAUSTED|FAILED_PRECONDITION|ABORTED|OUT_OF_RANGE|UNIMPLEMENTED|INTERNAL|UNAVAILABLE|DATA_LOSS|UNAUTHENTICATED)\b/g;
const WORD = /(?<![\w<])(?:[A-Z]{1,3}-(?=\d))?\w+/g;

/** The statuses and error codes that a masked pattern has kept, sorted. Patterns whose codes differ are two problems. */
export function codesIn(pattern: string): string[] {
  const words = (pattern.match(WORD) ?? []).filter(
    (word) =>
      /^(?:\d[\dA-Z]*|[1-3]xx|0x[\da-fA-F]+|(?:HY|XX|P0)\w{3})$/.test(word) ||
      PREFIXED_CODE.test(word) ||
      NAMED_CODE.test(word),
  );
  const named = [...pattern.matchAll(GRPC_CODE)].map(([, assigned, bare]) => assigned ?? bare ?? "");
  return [...new Set([...words, ...named])].sort();
}
