import type { Level } from "@/lib/formats/event";
import type { Random } from "./random";

export const SEED = 20_260_301;
export const DEMO_HOURS = 14 * 24;

/** The last deploy of the checkout, which holds a database connection while it waits for the card processor. */
export const INCIDENT_HOURS_AGO = 5;

/** From when the checkout's pool runs dry until now. */
export const INCIDENT: [number, number] = [INCIDENT_HOURS_AGO - 0.2, 0];

/** A frame as "file:line function", with " | source line" where the platform sends one. A leading ~ marks a library's. */
export type FrameText = string;

type Message = string | ((random: Random) => string);

export const textOf = (message: Message, random: Random) => (typeof message === "string" ? message : message(random));

interface Recurring {
  events: number;
  /** From and until how many hours ago it happens. Without this, it does all the time. */
  hoursAgo?: [number, number];
}

/** A moment in its span. The shop is busiest at the hour of the last deploy, and quietest twelve hours off. */
export function hoursAgoOf({ hoursAgo: [from, until] = [DEMO_HOURS, 0] }: Recurring, random: Random): number {
  for (;;) {
    const hoursAgo = until + random.next() * (from - until);
    if (random.next() < 0.6 + 0.4 * Math.cos((2 * Math.PI * hoursAgo) / 24)) return hoursAgo;
  }
}

export const hoursBefore = (now: Date, hours: number) => new Date(now.getTime() - hours * 3_600_000);

export interface Thrown {
  type: string;
  message: Message;
  /** Innermost first. */
  frames: FrameText[];
}

/** One thing that goes wrong in the shop. */
export interface Failure extends Thrown, Recurring {
  cause?: Thrown;
  level?: "warning" | "fatal";
  /** More of it, for a while. */
  burst?: Recurring;
}

export interface Service {
  name: string;
  platform: string;
  /** Each version with how many hours ago it went out, newest first. */
  releases: [string, number][];
  /** The framework's frames, below every stack. */
  entry: FrameText[];
  failures: Failure[];
}

/** One thing that a service writes to its log. Without a level it goes past the logger, and gets no header. */
export interface Statement extends Recurring {
  level?: Level;
  message: Message;
}

export interface Log {
  service: string;
  print: (record: { time: Date; level: Level; message: string }, random: Random) => string;
  statements: Statement[];
}

export const orderNumber = (random: Random) => random.between(410_000, 439_999);
