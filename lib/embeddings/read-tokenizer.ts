import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Tokenizer } from "@huggingface/tokenizers";

export function readTokenizer(folder: string): Tokenizer {
  // The tokenizer checks these itself.
  const read = (file: string) => JSON.parse(readFileSync(join(folder, file), "utf8")) as object;
  return new Tokenizer(read("tokenizer.json"), read("tokenizer_config.json"));
}
