import type { Endpoint } from "../endpoint";
import { getClusterEndpoint, listClustersEndpoint, renameClusterEndpoint } from "./clusters";
import { correctionEndpoints } from "./corrections";
import { addDocumentEndpoint } from "./documents";
import { getErrorEndpoint, getOriginalEndpoint, listErrorsEndpoint, searchErrorsEndpoint } from "./errors";
import { exploreEndpoints } from "./explore";
import { health } from "./health";
import { investigationEndpoints } from "./investigations";
import { explainErrorEndpoint, getIssueEndpoint } from "./issues";
import { logsEndpoint } from "./logs";
import { metricsEndpoint } from "./metrics";
import { queryEndpoint } from "./query";
import { loadTableEndpoint } from "./tables";
import { toolEndpoints } from "./tools";
import { signedWebhook, tokenWebhook } from "./webhooks";

export const ENDPOINTS: Endpoint[] = [
  health,
  tokenWebhook,
  signedWebhook,
  logsEndpoint,
  listErrorsEndpoint,
  getErrorEndpoint,
  getOriginalEndpoint,
  searchErrorsEndpoint,
  explainErrorEndpoint,
  getIssueEndpoint,
  ...investigationEndpoints,
  ...correctionEndpoints,
  listClustersEndpoint,
  getClusterEndpoint,
  renameClusterEndpoint,
  addDocumentEndpoint,
  ...exploreEndpoints,
  loadTableEndpoint,
  queryEndpoint,
  metricsEndpoint,
  ...toolEndpoints,
];
