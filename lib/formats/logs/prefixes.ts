import type { LineFormat } from "./line";

/** `docker compose logs`: "api-1  | ", and `kubectl logs --prefix`: "[pod/api-7d9/api] ". */
const CONTAINER = /^(?:([a-z][\w.-]{0,80})[-_]\d{1,3} +\| ?|\[pod\/[^\s/\]]+\/([^\s/\]]+)\] )/;
/** With `--timestamps`, both put a time of nine decimals before each line. */
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{9}(?:Z|[+-]\d\d:\d\d) (?!std(?:out|err) [PF])/;

/** What container tools put before each line that they show. */
export const readToolPrefix: LineFormat = (line, clock) => {
  const container = CONTAINER.exec(line);
  const rest = container ? line.slice(container[0].length) : line;
  const time = TIME.exec(rest)?.[0];
  if (!container && !time) return undefined;
  return {
    format: "container",
    message: rest.slice(time?.length),
    timestamp: time ? clock.read(time) : undefined,
    service: container?.[1] ?? container?.[2],
    carrier: { stream: container?.[0] ?? "", verbatim: true },
  };
};
