import type { LineFormat } from "../line";
import { namedLevel } from "./levels";

const HEADER = /^npm (?:(ERR)!|(error|WARN|warn|notice))(?: |$)/;

/** "npm" stays in the message: as a service it would replace that of the container which ran it. */
export const readNpm: LineFormat = (line) => {
  const header = HEADER.exec(line);
  if (!header) return undefined;
  const rest = line.slice(header[0].length);
  // npm puts its header before a message's blank and indented lines too.
  const continues = rest === "" || rest.startsWith(" ");
  return {
    format: "npm",
    message: continues ? rest : line,
    level: namedLevel(header[1] ?? header[2] ?? ""),
    continues,
  };
};
