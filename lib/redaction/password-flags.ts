import { patternFinder } from "./spans";
import { isFilledIn } from "./values";

// A short flag means a password only to some commands: `-p` is a port to `docker run` and to `redis-cli`.

/** Between words: blanks, or the quotes and comma of a printed list of arguments. */
const GAP = String.raw`(?: {1,4}|\\?["'], ?\\?["'])`;
/** Other arguments, up to the end of the command. */
const ARGUMENTS = String.raw`(?:[^\s|;&,]{1,100}${GAP}){0,12}?`;

const BEFORE_PASSWORD = [
  // With a blank after it, MySQL's flag asks for the password.
  String.raw`(?:mysql|mariadb)\w{0,8} (?:\S{1,100} ){0,12}?-p`,
  // A later -p is ssh's port.
  `sshpass${GAP}(?:-v${GAP}|-P${GAP}\\S{1,100}${GAP}){0,2}-p${GAP}?`,
  `(?:docker|podman|buildah|skopeo|nerdctl|oras|registry|oc|az|cf)${GAP}login${GAP}${ARGUMENTS}-p(?:${GAP}|=)?`,
  `mongo(?:sh|dump|restore|import|export)?${GAP}${ARGUMENTS}-p${GAP}(?!-)`,
  `(?:redis|valkey)-(?:cli|benchmark)${GAP}${ARGUMENTS}-a${GAP}`,
];
const IN_QUOTES = String.raw`(?<=')[^'\n]{1,200}(?=')|(?<=")[^"\\\n]{1,200}(?=\\?")`;

export const passwordFlags = patternFinder(
  [" -p", "'-p", "redis-", "valkey-", "sshpass"],
  new RegExp(
    String.raw`\b(?:${BEFORE_PASSWORD.join("|")})(?:\\?["'](?![,\s]))?(?<secret>${IN_QUOTES}|[^\s"'\\]{1,200})`,
    "g",
  ),
  { accept: isFilledIn },
);
