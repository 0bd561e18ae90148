import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { cli } from "@/testing/product";
import type { Sample } from "./figure";

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** Milliseconds per call, one call at a time, after a tenth as many calls to warm up. `rest` follows each, untimed. */
export async function latencyOf(
  calls: number,
  work: (call: number) => Promise<unknown>,
  rest?: () => Promise<unknown>,
): Promise<{ value: number; p95: number }> {
  const warmUps = Math.ceil(calls / 10);
  const times: number[] = [];
  for (let call = 0; call < warmUps + calls; call++, await rest?.())
    times.push(1000 * (await secondsOf(() => work(call))));
  const sorted = times.slice(warmUps).sort((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(calls * share)] ?? NaN;
  return { value: at(0.5), p95: at(0.95) };
}

/** The median and the spread of some whole runs. */
export function sampleOf(values: number[]): Sample {
  const sorted = values.toSorted((a, b) => a - b);
  const value = sorted[Math.floor((sorted.length - 1) / 2)] ?? NaN;
  return sorted.length > 1 ? { value, spread: [Math.min(...sorted), Math.max(...sorted)] } : { value };
}

export async function writeJsonLines(file: string, records: Iterable<object>): Promise<void> {
  await pipeline(function* () {
    for (const record of records) yield `${JSON.stringify(record)}\n`;
  }, createWriteStream(file));
}

const REPORT_PEAK = `--import=data:text/javascript,${encodeURIComponent('process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS,process.cpuUsage().user+process.cpuUsage().system))')}`;

/** The time, the CPU time and the peak resident memory of a command that must succeed. */
export async function measureCommand(args: string[]) {
  const began = performance.now();
  const { status, stderr } = await cli(args, { env: { NODE_OPTIONS: REPORT_PEAK } });
  if (status !== 0) throw new Error(stderr);
  const [, kilobytes, microseconds] = /^peak (\d+) (\d+)/m.exec(stderr) ?? [];
  return {
    seconds: (performance.now() - began) / 1000,
    cpuSeconds: Number(microseconds) / 1e6,
    megabytes: Number(kilobytes) / 1024,
  };
}
