// The worker thread that reads and writes the files of tables.
import { writeTable as write } from "@/lib/tabular/write";
import { task } from "./thread-task";

export const writeTable = task(write);
