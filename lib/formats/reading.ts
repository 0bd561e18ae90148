import type { Event } from "./event";

export interface EventReading {
  /** The record's first line, from 1. */
  line: number;
  event: Event;
  /** Whether a line of it was over the limit. */
  cut: boolean;
  guessedEncoding: boolean;
}

/** A record of a JSON document that is no event, or the place where a file stops being readable. */
export interface Fault {
  line: number;
  /** The record's number in the file, from 1. */
  position: number;
  reason: string;
  /** Whether any number of records may be lost with it. */
  endsFile?: boolean;
}

export type Reading = EventReading | Fault;

export const eventsIn = (readings: Reading[]) =>
  readings.flatMap((reading) => ("event" in reading ? reading.event : []));
export const faultsIn = (readings: Reading[]) => readings.filter((reading) => "reason" in reading);

/** Counts what a user should be told about a reading of files. */
export class ReadingTally {
  valid = 0;
  invalid = 0;
  stacksCut = 0;
  linesCut = 0;
  encodingGuessed = 0;

  add(reading: Reading): void {
    if (!("event" in reading)) return void this.invalid++;
    this.valid++;
    if (reading.event.stackCut) this.stacksCut++;
    if (reading.cut) this.linesCut++;
    if (reading.guessedEncoding) this.encodingGuessed++;
  }
}
