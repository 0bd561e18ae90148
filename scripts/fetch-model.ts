// Downloads the embedding model if it is not on disk, so that tests and benchmarks need only loopback.
import { createEmbedder } from "@/lib/embeddings/embedder";
import { readSettings } from "@/lib/settings";

const embedder = createEmbedder(readSettings());
await embedder.load();
await embedder.close();
