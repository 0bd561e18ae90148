import { existsSync } from "node:fs";
import { join } from "node:path";
import { MODEL_FILES, MODEL_NAME } from "./model";

/** Where the model's files lie, whether supplied or downloaded. Undefined while any is missing. */
export function modelFolder(modelDir: string): string | undefined {
  return [modelDir, join(modelDir, MODEL_NAME)].find((folder) =>
    MODEL_FILES.every((file) => existsSync(join(folder, file))),
  );
}
