// The worker thread that reads and writes the files of tables.
export {};
