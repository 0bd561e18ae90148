import { matchAt, type TimedFormat } from "./match";

const HEADER = / (stdout|stderr) ([PF])(?::[\w:]{1,50})?(?: |$)/y;

/** What containerd and CRI-O write under /var/log/pods. */
export const readCri: TimedFormat = (line, timeEnd, clock) => {
  const header = matchAt(HEADER, line, timeEnd);
  if (!header) return undefined;
  const stream = header[1] ?? "";
  return {
    format: "cri",
    message: line.slice(HEADER.lastIndex),
    timestamp: clock.read(line.slice(0, timeEnd)),
    attributes: { stream },
    carrier: { stream, verbatim: true, partial: header[2] === "P" },
  };
};
