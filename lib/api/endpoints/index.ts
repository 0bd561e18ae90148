import type { Endpoint } from "../endpoint";
import { getClusterEndpoint, listClustersEndpoint, renameClusterEndpoint } from "./clusters";
import { getErrorEndpoint, listErrorsEndpoint, searchErrorsEndpoint } from "./errors";
import { health } from "./health";
import { logsEndpoint } from "./logs";
import { queryEndpoint } from "./query";
import { toolEndpoints } from "./tools";
import { signedWebhook, tokenWebhook } from "./webhooks";

export const ENDPOINTS: Endpoint[] = [
  health,
  tokenWebhook,
  signedWebhook,
  logsEndpoint,
  listErrorsEndpoint,
  getErrorEndpoint,
  searchErrorsEndpoint,
  listClustersEndpoint,
  getClusterEndpoint,
  renameClusterEndpoint,
  queryEndpoint,
  ...toolEndpoints,
];
