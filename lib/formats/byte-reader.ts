type Consumer = (part: Buffer) => unknown;

/** Reads a stream by lengths and delimiters. It holds one chunk; what is read goes to a consumer piece by piece. */
export class ByteReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(chunks: AsyncIterable<Buffer>) {
    this.chunks = chunks[Symbol.asyncIterator]();
  }

  async isAtEnd(): Promise<boolean> {
    while (this.rest.length === 0) {
      const next = await this.chunks.next();
      if (next.done) return true;
      this.rest = next.value;
    }
    return false;
  }

  /** Frees what feeds the stream, such as a decompressor. */
  async close(): Promise<unknown> {
    return this.chunks.return?.();
  }

  /** False if the stream ended first. */
  async take(length: number, consume: Consumer): Promise<boolean> {
    while (length > 0 && !(await this.isAtEnd())) {
      const part = this.rest.subarray(0, length);
      this.rest = this.rest.subarray(part.length);
      length -= part.length;
      consume(part);
    }
    return length === 0;
  }

  /** Up to the delimiter, which is passed over, or to the end. */
  async until(delimiter: number, consume: Consumer): Promise<void> {
    while (!(await this.isAtEnd())) {
      const found = this.rest.indexOf(delimiter);
      const end = found < 0 ? this.rest.length : found;
      consume(this.rest.subarray(0, end));
      this.rest = this.rest.subarray(end + 1);
      if (found >= 0) return;
    }
  }
}
