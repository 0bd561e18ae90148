import { appendFileSync, createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

/** Pages of rows, kept on disk so that memory does not grow with the input. */
export class Spool<Row> {
  private readonly folder = mkdtempSync(join(tmpdir(), "sentrylens-"));
  private readonly file = join(this.folder, "rows");

  constructor() {
    writeFileSync(this.file, "");
  }

  add(rows: Row[]): void {
    // Readline would end a line at these two as well.
    const json = JSON.stringify(rows).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
    appendFileSync(this.file, `${json}\n`);
  }

  async *pages(): AsyncGenerator<Row[]> {
    for await (const line of createInterface({ input: createReadStream(this.file) })) yield JSON.parse(line) as Row[];
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
