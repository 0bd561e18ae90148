// Generated from the server's schemas by `npm run client-types`. Do not edit.
import type { Json, Plan } from "@/lib/plan/plan";

export type ErrorCode =
  | "invalid_input"
  | "unauthorized"
  | "over_budget"
  | "forbidden"
  | "unknown_key"
  | "revoked_key"
  | "wrong_origin"
  | "not_found"
  | "method_not_allowed"
  | "conflict"
  | "too_large"
  | "unsupported_encoding"
  | "too_slow"
  | "needs_confirmation"
  | "needs_job"
  | "rate_limited"
  | "internal"
  | "model_failed"
  | "unavailable";

export type Table = {
  table_schema: { name: string; type: string }[];
  rows: { [key: string]: Json }[];
  returned_result_count: number;
  total_result_count: number;
  /** What a reader should know about this result */
  note?: string;
  steps?: {
    step: number;
    /** "sql", or the function that is worked out outside the database */
    operation: string;
    detail: string;
    /** That came out of it */
    rows: number;
    /** Distinct ones */
    inputs: number;
    /** Of the inputs */
    cached: number;
    /** Of the inputs */
    failed: number;
    calls: number;
    input_tokens: number;
    output_tokens: number;
    /** Null where a price is unknown */
    cost_usd: number | null;
    model: string | null;
    milliseconds: number;
  }[];
  /** For each row, the places in `answers` of what produced it */
  lineage?: {
    answers: {
      step: number;
      operation: string;
      /** Long ones are cut */
      inputs: string[];
      model: string | null;
      /** Its share of a call. Every row with the same inputs shares it. */
      cost_usd: number | null;
      cached: boolean;
      /** Why it is null */
      reason?: string;
    }[];
    rows: number[][];
  };
};

export type Result = {
  table_schema: { name: string; type: string }[];
  rows: { [key: string]: Json }[];
  returned_result_count: number;
  total_result_count: number;
  /** What a reader should know about this result */
  note?: string;
  steps: {
    step: number;
    /** "sql", or the function that is worked out outside the database */
    operation: string;
    detail: string;
    /** That came out of it */
    rows: number;
    /** Distinct ones */
    inputs: number;
    /** Of the inputs */
    cached: number;
    /** Of the inputs */
    failed: number;
    calls: number;
    input_tokens: number;
    output_tokens: number;
    /** Null where a price is unknown */
    cost_usd: number | null;
    model: string | null;
    milliseconds: number;
  }[];
  /** For each row, the places in `answers` of what produced it */
  lineage?: {
    answers: {
      step: number;
      operation: string;
      /** Long ones are cut */
      inputs: string[];
      model: string | null;
      /** Its share of a call. Every row with the same inputs shares it. */
      cost_usd: number | null;
      cached: boolean;
      /** Why it is null */
      reason?: string;
    }[];
    rows: number[][];
  };
};

export type Run = {
  run_id: number;
  status: "waiting" | "running" | "done" | "failed" | "cancelled";
  progress: { step: string; done: number; total?: number } | null;
  /** So far */
  cost_usd: number | null;
  failure: string | null;
  result: Result | null;
};

export type Checked = {
  columns: { name: string; type: string }[];
  parameters: { name: string; type: string }[];
  /** `suggestion` is what to put in the place of the SQL from `start` to `end` */
  mistake?: { message: string; start: number; end: number; suggestion?: string };
};

export type Explanation = {
  columns: { name: string; type: string }[];
  /** In the order in which they run */
  steps: {
    step: number;
    /** scan, filter, join, aggregate and so on, or a function */
    operation: string;
    detail: string;
    /** Estimated */
    rows: number | null;
    /** Distinct ones */
    inputs: number;
    /** Of the inputs */
    cached: number;
    calls: number;
    input_tokens: number;
    output_tokens: number;
    /** Null where a price is unknown */
    cost_usd: number | null;
    model: string | null;
  }[];
  calls: number;
  cost_usd: number | null;
  needs_confirmation: boolean;
  /** It must run as a job */
  is_long: boolean;
  /** Why the estimate is not of the whole query */
  note?: string;
  /** A line for each of the first rows that the model has no room for */
  too_large: string[];
};

export type Catalog = {
  tables: {
    name: string;
    kind: "built_in" | "table" | "view";
    description: string;
    columns: { name: string; type: string; description: string; values?: string[] }[];
    /** Of a view that was saved as SQL */
    sql?: string;
  }[];
  functions: { name: string; group: string; usage: string; description: string }[];
};

export interface Routes {
  /** Open to all. A token that may read also gets its project's counts. */
  "GET /health": {
    input: Record<string, never>;
    output: {
      status: "ok";
      version: string;
      errors_loaded?: number;
      logs_loaded?: number;
      clusters_loaded?: number;
      /** Fingerprints still to embed, plus issues still to cluster */
      pending_jobs?: number;
      /** Why there is no search by meaning, and the remedy */
      embedding_fault?: string | null;
      /** Keys that are refused or out of credit, with the remedy */
      model_faults?: string[];
      /** Once most of a budget for language models is spent */
      budget_warning?: string | null;
    };
  };
  /** Answers once the event is committed. A wrong field other than event_id is blanked, and the event is kept. Sentry's legacy plugin posts here too, with the token in `?token=`, and gets only the status. */
  "POST /webhooks/sentry": {
    input: {
      /** Any text that is unique to this event. It becomes the error_id. */
      event_id: string | number;
      /** Text, for an event without an exception */
      message?: unknown;
      /** Such as python, java or node */
      platform?: unknown;
      /** {values: [{type, value, stacktrace: {frames}}]}: the root cause first, and each stack's caller first */
      exception?: unknown;
      /** fatal, error (the default), warning, info or debug */
      level?: unknown;
      /** Seconds since 1970, or ISO 8601. The default is the time of arrival. */
      timestamp?: unknown;
      /** An object or a list of pairs. The tag `service` names the service. */
      tags?: unknown;
    };
    output: {
      status: "received";
      error_id: string;
      issue_id: number;
      /** -1 when the event is like no other so far */
      cluster_id: number;
      cluster_label: string;
    };
  };
  /** The same without a token. The address and the secret are in the project's settings. Sentry's integration platform posts here too, and gets only the status. */
  "POST /webhooks/sentry/{webhook_key}": {
    input: {
      /** Any text that is unique to this event. It becomes the error_id. */
      event_id: string | number;
      /** Text, for an event without an exception */
      message?: unknown;
      /** Such as python, java or node */
      platform?: unknown;
      /** {values: [{type, value, stacktrace: {frames}}]}: the root cause first, and each stack's caller first */
      exception?: unknown;
      /** fatal, error (the default), warning, info or debug */
      level?: unknown;
      /** Seconds since 1970, or ISO 8601. The default is the time of arrival. */
      timestamp?: unknown;
      /** An object or a list of pairs. The tag `service` names the service. */
      tags?: unknown;
      webhook_key: string;
    };
    output: {
      status: "received";
      error_id: string;
      issue_id: number;
      /** -1 when the event is like no other so far */
      cluster_id: number;
      cluster_label: string;
    };
  };
  /** The body is plain lines, JSON lines or a JSON array, in any format that `sentrylens triage` reads, and may be compressed. It answers once every record is committed. */
  "POST /logs": {
    input: {
      /** For times that name no zone, instead of the project's */
      timezone?: string;
      /** The service of records that name none */
      service?: string;
      /** A name for the sender. Headers are learned and kept for each source. */
      source?: string;
      /** Says that the body is the file of this name from its start. Lines sent before are not stored again. */
      file?: string;
      /** With a browser's session, the project's address name. A token has its own. */
      project?: string;
    };
    output: {
      records: number;
      /** Records that a format, a template or a learned header understood */
      parsed: number;
      /** Records that nothing understood. They are stored too, as raw records. */
      rejected: number;
      /** Records that were already stored */
      duplicates: number;
      /** Where a JSON array is cut short, or holds a value over the limit */
      faults: string[];
    };
  };
  /** List errors, newest first */
  "GET /errors": {
    input: {
      limit?: number;
      offset?: number;
      /** Only the errors of this issue */
      issue_id?: number;
    };
    output: {
      errors: {
        error_id: string;
        error_type: string;
        /** Cut at 200 characters */
        error_message: string;
        issue_id: number;
        timestamp: string;
      }[];
      total: number;
    };
  };
  /** Read one error */
  "GET /errors/{error_id}": {
    input: { error_id: string };
    output: {
      error_id: string;
      error_type: string;
      error_message: string;
      issue_id: number;
      timestamp: string;
      stack_trace: string;
      stack_truncated: boolean;
      trace_id: string | null;
      /** What was wrong with it as it came, and what was done about that */
      notes: string[];
      /** -1 for noise */
      cluster_id: number;
    };
  };
  /** Its secrets are masked. A log record that was no JSON comes as one JSON string. */
  "GET /errors/{error_id}/original": {
    input: { error_id: string };
    output: { [key: string]: unknown } | string;
  };
  /** Each result is one issue, through its newest error. */
  "POST /errors/search": {
    input: {
      /** Words, an error message or a stack trace */
      query: string;
      top_k?: number;
    };
    output: {
      results: {
        error_id: string;
        error_type: string;
        /** Cut at 200 characters */
        error_message: string;
        issue_id: number;
        timestamp: string;
        /** Cosine similarity, or a keyword rank */
        score: number;
      }[];
      /** By keyword while there is no embedding model */
      matched_by: "meaning" | "keyword";
    };
  };
  /** Explain why an event is in its issue */
  "GET /errors/{error_id}/grouping": {
    input: { error_id: string };
    output: {
      issue_id: number;
      fingerprint: {
        hash: string;
        /** Of the algorithm that made it */
        version: number;
        fingerprint: string;
        parts: { service: string; symbol: string; location: string; pattern: string; stack: string; custom?: string[] };
        /** Events */
        count: number;
        /** Its first event */
        error_id: string;
        /** Why it is in its issue */
        reason: string;
      };
      /** The rule that set its fingerprint */
      rule: string | null;
      /** The most telling first */
      exceptions: {
        type: string;
        frames: {
          key: string;
          counts: boolean;
          role: "app" | "library" | "crash-handling" | "generated" | "pass-through" | "repeat" | "unnamed" | "ignored";
        }[];
      }[];
      similarity: {
        score: number;
        evidence: { [key: string]: number };
        weights: { signs: { [key: string]: number }; threshold: number };
        /** The first event of the fingerprint that it joined */
        error_id: string;
        /** A row with both is a match */
        stacks: {
          ours: { name?: string; library?: string; weight: number } | null;
          theirs: { name?: string; library?: string; weight: number } | null;
        }[];
      } | null;
    };
  };
  /** The id of an issue that has joined another answers with that other. */
  "GET /issues/{issue_id}": {
    input: { issue_id: number; limit?: number };
    output: {
      issue_id: number;
      title: string;
      status: "open" | "resolved" | "ignored" | "regressed";
      severity: "info" | "warn" | "error";
      /** Events */
      count: number;
      fingerprint_count: number;
      first_seen: string;
      last_seen: string;
      /** Most events first */
      fingerprints: {
        hash: string;
        /** Of the algorithm that made it */
        version: number;
        fingerprint: string;
        parts: { service: string; symbol: string; location: string; pattern: string; stack: string; custom?: string[] };
        /** Events */
        count: number;
        /** Its first event */
        error_id: string;
        /** Why it is in its issue */
        reason: string;
      }[];
      /** Newest first */
      corrections: {
        correction_id: number;
        kind: "merge" | "split" | "reject";
        description: string;
        by: string | null;
        timestamp: string;
        undone: boolean;
      }[];
    };
  };
  /** The report is made in the background. Ask for it until its status is done. */
  "POST /issues/{issue_id}/investigation": {
    input: { issue_id: number };
    output: {
      issue_id: number;
      /** Its task on the board */
      task_id: number;
      status: "running" | "done";
      started_at: string;
      /** Null until the facts are gathered */
      report: {
        facts: {
          number: number;
          section: "what" | "when" | "who" | "cause" | "related" | "uncertain";
          /** Its times are in UTC */
          text: string;
          code?: string;
          issue_id?: number;
          error_id?: string;
        }[];
        /** Written by a language model, where one is set up */
        prose?: {
          /** What fails, since when and for whom, in at most three sentences */
          summary: string;
          likely_cause: string;
          evidence: { claim: string; facts: number[] }[];
          /** What the facts leave open, beyond what they say of that themselves */
          uncertain: string[];
          /** At most three */
          next_steps: string[];
        };
        usage?: {
          /** With the cached ones */
          input_tokens: number;
          cached_tokens: number;
          output_tokens: number;
          /** Null where a price is unknown */
          cost_usd: number | null;
          /** Set where a provider did not report its tokens */
          is_estimated?: true;
          models: string[];
        };
        /** Why a part is missing */
        failure?: string;
      } | null;
    };
  };
  /** Read an issue's latest report */
  "GET /issues/{issue_id}/investigation": {
    input: { issue_id: number };
    output: {
      issue_id: number;
      /** Its task on the board */
      task_id: number;
      status: "running" | "done";
      started_at: string;
      /** Null until the facts are gathered */
      report: {
        facts: {
          number: number;
          section: "what" | "when" | "who" | "cause" | "related" | "uncertain";
          /** Its times are in UTC */
          text: string;
          code?: string;
          issue_id?: number;
          error_id?: string;
        }[];
        /** Written by a language model, where one is set up */
        prose?: {
          /** What fails, since when and for whom, in at most three sentences */
          summary: string;
          likely_cause: string;
          evidence: { claim: string; facts: number[] }[];
          /** What the facts leave open, beyond what they say of that themselves */
          uncertain: string[];
          /** At most three */
          next_steps: string[];
        };
        usage?: {
          /** With the cached ones */
          input_tokens: number;
          cached_tokens: number;
          output_tokens: number;
          /** Null where a price is unknown */
          cost_usd: number | null;
          /** Set where a provider did not report its tokens */
          is_estimated?: true;
          models: string[];
        };
        /** Why a part is missing */
        failure?: string;
      } | null;
    };
  };
  /** The oldest takes in the others, whose ids then lead to it. It is open if any of them was. */
  "POST /issues/merge": {
    input: { issue_ids: number[] };
    output: {
      /** For undoing it */
      correction_id: number;
      /** Those that result */
      issues: {
        issue_id: number;
        title: string;
        status: "open" | "resolved" | "ignored" | "regressed";
        severity: "info" | "warn" | "error";
        /** Events */
        count: number;
        fingerprint_count: number;
        first_seen: string;
        last_seen: string;
      }[];
    };
  };
  /** Move fingerprints to a new issue */
  "POST /issues/{issue_id}/split": {
    input: {
      issue_id: number;
      /** Each as its hash, or as it is printed */
      fingerprints: string[];
    };
    output: {
      /** For undoing it */
      correction_id: number;
      /** Those that result */
      issues: {
        issue_id: number;
        title: string;
        status: "open" | "resolved" | "ignored" | "regressed";
        severity: "info" | "warn" | "error";
        /** Events */
        count: number;
        fingerprint_count: number;
        first_seen: string;
        last_seen: string;
      }[];
    };
  };
  /** Undo a merge, a split or a rejection */
  "POST /corrections/{correction_id}/undo": {
    input: { correction_id: number };
    output: {
      /** For undoing it */
      correction_id: number;
      /** Those that result */
      issues: {
        issue_id: number;
        title: string;
        status: "open" | "resolved" | "ignored" | "regressed";
        severity: "info" | "warn" | "error";
        /** Events */
        count: number;
        fingerprint_count: number;
        first_seen: string;
        last_seen: string;
      }[];
    };
  };
  /** List issues that may be one problem, the strongest first */
  "GET /suggestions": {
    input: { issue_id?: number; limit?: number };
    output: {
      suggestions: {
        score: number;
        evidence: { [key: string]: number };
        weights: { signs: { [key: string]: number }; threshold: number };
        suggestion_id: number;
        issues: {
          issue_id: number;
          title: string;
          status: "open" | "resolved" | "ignored" | "regressed";
          severity: "info" | "warn" | "error";
          /** Events */
          count: number;
          fingerprint_count: number;
          first_seen: string;
          last_seen: string;
        }[];
      }[];
      total: number;
    };
  };
  /** Merge the issues of a suggestion */
  "POST /suggestions/{suggestion_id}/accept": {
    input: { suggestion_id: number };
    output: {
      /** For undoing it */
      correction_id: number;
      /** Those that result */
      issues: {
        issue_id: number;
        title: string;
        status: "open" | "resolved" | "ignored" | "regressed";
        severity: "info" | "warn" | "error";
        /** Events */
        count: number;
        fingerprint_count: number;
        first_seen: string;
        last_seen: string;
      }[];
    };
  };
  /** Keep the issues of a suggestion apart */
  "POST /suggestions/{suggestion_id}/reject": {
    input: { suggestion_id: number };
    output: {
      /** For undoing it */
      correction_id: number;
      /** Those that result */
      issues: {
        issue_id: number;
        title: string;
        status: "open" | "resolved" | "ignored" | "regressed";
        severity: "info" | "warn" | "error";
        /** Events */
        count: number;
        fingerprint_count: number;
        first_seen: string;
        last_seen: string;
      }[];
    };
  };
  /** A cluster that holds a single event is noise: it is counted, not listed. */
  "GET /clusters": {
    input: Record<string, never>;
    output: {
      clusters: {
        cluster_id: number;
        /** Events */
        size: number;
        label: string;
      }[];
      total_clusters: number;
      noise_points: number;
    };
  };
  /** The id of a cluster that has joined another answers with that other. */
  "GET /clusters/{id}": {
    input: {
      /** -1 for noise */
      id: number;
      limit?: number;
    };
    output: {
      cluster_id: number;
      /** Events */
      size: number;
      label: string;
      /** The issue nearest the cluster's centre */
      exemplar_issue_id: number | null;
      errors: {
        error_id: string;
        error_type: string;
        /** Cut at 200 characters */
        error_message: string;
        issue_id: number;
        timestamp: string;
      }[];
    };
  };
  /** The name becomes its label, and outlives clustering. The id of a cluster that has joined another renames that other. */
  "PATCH /clusters/{id}": {
    input: {
      id: number;
      /** null for the automatic label */
      name: string | null;
    };
    output: { cluster_id: number; label: string; name: string | null };
  };
  /** The body is the file itself. It takes larger files than the tool add_document, and a PDF as it is. */
  "POST /documents": {
    input: {
      /** Instead of the document's own */
      title?: string;
      /** Found by itself if left out. A transcript is "Speaker: text". */
      format?: "markdown" | "html" | "pdf" | "text" | "json" | "srt" | "vtt" | "transcript";
      /** Such as its file's path; by default its title. The same name again makes a new version. */
      name?: string;
      /** With compare, a document of this name stays as it is unless it has this title or some of this text */
      same_name?: "version" | "compare";
      /** With a browser's session, the project's address name. A token has its own. */
      project?: string;
    };
    output: {
      document_id: number;
      title: string;
      name: string;
      format: "markdown" | "html" | "pdf" | "text" | "json" | "srt" | "vtt" | "transcript";
      version: number;
      outcome: "added" | "updated" | "unchanged";
      passages: number;
      /** Only these are embedded */
      new_passages: number;
      notes: string[];
    };
  };
  /** The tables and functions that a query can use */
  "GET /explore/catalog": {
    input: Record<string, never>;
    output: Catalog;
  };
  /** A query's columns and parameters, or its mistake */
  "POST /explore/check": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
    };
    output: Checked;
  };
  /** A query's steps, and what they would cost */
  "POST /explore/explain": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows */
      limit?: number;
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
    };
    output: Explanation;
  };
  /** It takes a higher limit than the tools run_sql and run_query. */
  "POST /explore/run": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows */
      limit?: number;
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
    };
    output: Result;
  };
  /** With max_cost_usd it needs the scope write. */
  "POST /explore/runs": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows */
      limit?: number;
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
      /** Confirms a cost up to this, in US dollars. The run stops there. */
      max_cost_usd?: number;
    };
    output: Run;
  };
  /** A job's progress, or its result */
  "GET /explore/runs/{run_id}": {
    input: { run_id: number };
    output: Run;
  };
  /** Cancel a job */
  "POST /explore/runs/{run_id}/cancel": {
    input: { run_id: number };
    output: Run;
  };
  /** A query's whole result as a file */
  "POST /explore/export": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** In place of sql or plan: a job that is done */
      run_id?: number;
      format: "csv" | "json" | "parquet";
    };
    output: Blob;
  };
  /** The query is checked, and not run. */
  "POST /explore/draft": {
    input: {
      question: string;
      /** A query to start from */
      sql?: string;
    };
    output: {
      sql: string;
      /** How the model understood the question */
      reading: string;
      /** `suggestion` is what to put in the place of the SQL from `start` to `end` */
      mistake?: { message: string; start: number; end: number; suggestion?: string };
    };
  };
  /** The body is the file itself: CSV, JSON lines, a JSON array or Parquet. */
  "POST /explore/tables": {
    input: {
      /** Of the table. It becomes snake_case. */
      name: string;
      /** create refuses a name that is taken */
      mode?: "create" | "append" | "overwrite";
      /** What it holds, for people and agents who query it */
      description?: string;
      /** Of some columns or all, such as `id: string, tags: array<string>`. The others are inferred. */
      schema?: string;
      /** Found by itself if left out. json is JSON lines too. */
      format?: "csv" | "json" | "parquet";
      /** For 01/02/2026 */
      dates?: "day_first" | "month_first";
      /** The decimal mark, for 1.234 and 1,234 */
      decimal?: "point" | "comma";
      /** Of times that name none. UTC if left out. */
      timezone?: string;
      /** Of CSV. Found by itself if left out. */
      delimiter?: "comma" | "semicolon" | "tab" | "pipe";
      /** The line of CSV that names the columns, or 0 for none. Found by itself if left out. */
      header?: number;
      /** With a browser's session, the project's address name. A token has its own. */
      project?: string;
    };
    output: {
      name: string;
      columns: { name: string; type: string }[];
      /** Of the whole table */
      row_count: number;
      added: number;
      /** What was passed over, renamed, masked or assumed */
      notes: string[];
    };
  };
  /** It changes nothing. Without a language model, common questions are answered straight from the tools. */
  "POST /query": {
    input: {
      /** The question */
      query: string;
    };
    output: {
      /** The whole answer, as Markdown */
      response: string;
      usage: {
        /** With the cached ones */
        input_tokens: number;
        cached_tokens: number;
        output_tokens: number;
        /** Null where a price is unknown */
        cost_usd: number | null;
        /** Set where a provider did not report its tokens */
        is_estimated?: true;
        models: string[];
        /** The model's turns or, without one, the tool calls */
        steps: number;
        tool_calls: string[];
      };
    };
  };
  /** Read the project's metrics, as Prometheus text */
  "GET /metrics": {
    input: Record<string, never>;
    output: string;
  };
  /** List issues as the inbox does, the most pressing first. Use it for what is new, regressed, spiking, assigned or resolved, and to find how something was fixed before: words also match notes on fixes, and comments. */
  "POST /tools/search_issues": {
    input: {
      /** Words, "quoted text", and filters: is:open|resolved|ignored|regressed|new|spiking|unassigned|error|log, severity:>=warn, level:, service:, release:, first_release:, environment:, assigned:me, stack:function_or_file, age:<1h (first seen), seen:>7d, count:>100, users:>10, and any tag:value. A minus negates; OR and brackets combine. */
      query?: string;
      /** Also match the plain words by meaning */
      by_meaning?: boolean;
      sort?: "priority" | "last_seen" | "first_seen" | "count" | "users";
      /** Start from the other end: the oldest, or the rarest */
      reverse?: boolean;
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 100 */
      limit?: number;
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Read one issue: its status, reach and releases, the tag values that set it apart, its comments and history, and the error_id of its latest event. The id of an issue that has joined another answers with that other. */
  "POST /tools/get_issue": {
    input: {
      issue_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List clusters of related issues, from errors and logs alike, worst first. The score is the count of events times 5 for error, 3 for warn or 1 for info. Start here for "what broke?". With `since` or `until`, only events in that span count. */
  "POST /tools/list_clusters": {
    input: {
      /** The lowest severity to include */
      severity_floor?: "info" | "warn" | "error";
      service?: string;
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Find the issues closest in meaning to a description, a message or a pasted stack trace. Each row is one issue, through its newest error or log record; a log record has an error_type only if it holds a stack. The closest are always returned: a score under 0.2 means unrelated. */
  "POST /tools/search_similar_errors": {
    input: {
      /** Such as "payment refused" */
      query_text: string;
      /** How many rows, at most 50 */
      top_k?: number;
      /** The same as top_k, which it overrides */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Everything around one issue in one call, for "why?": what fails, since when and which release, who is affected, the logs and issues that came with it, leads to the cause, and what is uncertain. It stores nothing. */
  "POST /tools/investigate_issue": {
    input: {
      issue_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Gather the evidence for fixing one error or log record: what was raised or logged, its root cause, the culprit frame with its source and callers where there is a stack, how far it has spread, how it was fixed before, like issues with how they were resolved, and matching runbook passages and memory. Get an error_id from another tool first. */
  "POST /tools/suggest_fix": {
    input: {
      error_id: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Count events over time in equal steps, by severity, with the releases that went out in each step: for the project, one service or one issue. The span is the last 24 hours unless given. Chat draws it as a chart, so use it for any trend, "is it getting worse?" or "when did it peak?". */
  "POST /tools/event_trend": {
    input: {
      issue_id?: number;
      service?: string;
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Resolve, ignore, open again, assign or comment on an issue. What is left out stays as it is. */
  "POST /tools/update_issue": {
    input: {
      issue_id: number;
      status?: "open" | "resolved" | "ignored";
      /** With resolved: the fix is not out yet, so today's release may go on failing */
      in_next_release?: boolean;
      /** With resolved, how it was fixed. Otherwise a comment. */
      note?: string;
      /** With ignored: ISO 8601, or a span from now such as 4h */
      until?: string;
      /** With ignored: open it again after this many */
      more_events?: number;
      /** A member's email address, "me", or "none" */
      assignee?: string | null;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List the clusters of exactly one severity, worst first, as list_clusters does. For "only warnings". */
  "POST /tools/clusters_by_severity": {
    input: {
      severity: "info" | "warn" | "error";
      service?: string;
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List a cluster's newest events, each with its issue, its fingerprint and, in `raw`, its original: a log record's lines as they were written, or an error report on one line. Secrets are masked. An event_id is an error_id for suggest_fix. */
  "POST /tools/assignments_for_cluster": {
    input: {
      /** From list_clusters, or -1 for the events that are in no cluster */
      cluster_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** Where to cut each original; 0 leaves them out */
      raw_characters?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Count the log records of each UTC day, the latest first, and those that a format or template understood. `coverage` is their share, from 0 to 1. A day without logs has no row. A span such as 2d cuts its first day short, so give a midnight to compare whole days. */
  "POST /tools/coverage_metrics": {
    input: {
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 1000 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Split a printed Java, Python, JavaScript, Go, .NET, Ruby, PHP or Rust stack trace into frames, innermost first: the exception that was raised, then its causes. `culprit` marks the innermost frame of the application's own code. `suppressed` marks the frames of exceptions that were thrown alongside and are no cause; they come last. */
  "POST /tools/analyze_stack_trace": {
    input: {
      /** The trace as it was printed */
      stack_trace: string;
      /** How many rows, at most 500 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List the fingerprints that an issue holds, each with its events and why it is in that issue. */
  "POST /tools/explain_grouping": {
    input: {
      issue_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List pairs of issues that may be one problem, but were not alike enough to be joined. The strongest come first. */
  "POST /tools/list_suggestions": {
    input: {
      /** Only those of this issue */
      issue_id?: number;
      /** How many rows, at most 100 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Merge issues that are one problem, or accept a suggestion. The oldest takes in the others, whose ids then lead to it. undo_correction takes it back. */
  "POST /tools/merge_issues": {
    input: {
      issue_ids: number[];
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Move some fingerprints of an issue, with their events, to one new issue. Get them from explain_grouping first. undo_correction takes it back. */
  "POST /tools/split_issue": {
    input: {
      issue_id: number;
      /** Each as its hash, or as it is printed */
      fingerprints: string[];
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Say that the two issues of a suggestion are different problems, so that they are not suggested again. */
  "POST /tools/reject_suggestion": {
    input: {
      suggestion_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Take back a merge, a split or a rejected suggestion. Later ones of the same issues must be undone first. */
  "POST /tools/undo_correction": {
    input: {
      correction_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Read up to 300 lines of a tracked file in the project's git checkout, as it was in a release. With only an error_id or issue_id, it reads around the culprit line. Each line comes after its number and a tab. */
  "POST /tools/read_file": {
    input: {
      /** From the checkout, or as a stack frame has it. Leave it out for the error's or issue's culprit */
      path?: string;
      start_line?: number;
      end_line?: number;
      /** Use the code of this event's release */
      error_id?: string;
      /** The same, for this issue's latest event */
      issue_id?: number;
      /** Or name a release, tag or commit hash. With none of the three, HEAD */
      release?: string;
      /** How many lines, at most 300 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Find the tracked files of the project's git checkout that hold some exact text, such as a function's name or the fixed words of a message, with their first matching lines. With only a path, it finds files by name. */
  "POST /tools/search_code": {
    input: {
      /** Plain text within one line, not a regular expression */
      text?: string;
      ignore_case?: boolean;
      /** Only files whose path holds this, such as src/cart/ or .py */
      path?: string;
      /** Use the code of this event's release */
      error_id?: string;
      /** The same, for this issue's latest event */
      issue_id?: number;
      /** Or name a release, tag or commit hash. With none of the three, HEAD */
      release?: string;
      /** How many rows, at most 50 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List the commits that last changed some lines, up to a release and the newest first, with what each did to them. Give an error_id or issue_id for the lines around its culprit, or a path with or without a range. Use it to find the change that brought a fault in. */
  "POST /tools/recent_commits": {
    input: {
      /** From the checkout, or as a stack frame has it. Leave it out for the error's or issue's culprit */
      path?: string;
      start_line?: number;
      end_line?: number;
      /** Use the code of this event's release */
      error_id?: string;
      /** The same, for this issue's latest event */
      issue_id?: number;
      /** Or name a release, tag or commit hash. With none of the three, HEAD */
      release?: string;
      /** How many rows, at most 20 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Propose a fix as exact replacements of text. It answers with a unified diff that git has checked to apply, for a person to review and apply. Nothing is changed, stored, built or tested. Read the code with read_file first, and give the same error_id, issue_id or release here. */
  "POST /tools/propose_patch": {
    input: {
      /** One line, like a commit's subject */
      summary: string;
      /** Made in order */
      edits: {
        /** As read_file gave it */
        path: string;
        /** Copied exactly, without line numbers, and long enough to be in one place only. Empty for a new file */
        old_text?: string;
        /** What takes its place */
        new_text: string;
      }[];
      /** Use the code of this event's release */
      error_id?: string;
      /** The same, for this issue's latest event */
      issue_id?: number;
      /** Or name a release, tag or commit hash. With none of the three, HEAD */
      release?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Search the team's runbooks, postmortems and call transcripts, by meaning and by exact words such as an error code. Name a passage's citation when you use it. */
  "POST /tools/search_knowledge": {
    input: {
      query: string;
      /** Only in this one */
      document_id?: number;
      /** How many rows, at most 50 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** A document as Markdown, section by section. Use it for the steps around a passage that a search found. */
  "POST /tools/read_document": {
    input: {
      document_id: number;
      /** The first to read, from 0 */
      section?: number;
      version?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The team's documents, by title. */
  "POST /tools/list_documents": {
    input: {
      /** How many rows, at most 200 */
      limit?: number;
      /** How many rows to pass over */
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Add a runbook, postmortem or transcript to the team's knowledge, or a new version of one. */
  "POST /tools/add_document": {
    input: {
      /** Instead of the document's own */
      title?: string;
      /** Found by itself if left out. A transcript is "Speaker: text". */
      format?: "markdown" | "html" | "pdf" | "text" | "json" | "srt" | "vtt" | "transcript";
      /** Such as its file's path; by default its title. The same name again makes a new version. */
      name?: string;
      /** The text. For the format pdf, the file in base64. */
      content: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Remove a document with all its versions. This cannot be undone. */
  "POST /tools/remove_document": {
    input: {
      document_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Read the team's memory: one key, the entries closest to a query by meaning and words, or with neither the latest. A key that is not there gives no row. */
  "POST /tools/recall": {
    input: {
      key?: string;
      query?: string;
      /** With key */
      version?: number;
      /** As it was then: ISO 8601, or a span back such as 1h */
      as_of?: string;
      kind?: "fact" | "service" | "owner" | "cause";
      /** Only keys that start with this */
      prefix?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** How many rows to pass over */
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Keep a fact or an entity (a service, an owner, a known cause) for the whole team and its agents. Every write is a new version. To change an entry, recall it and pass its version as expected_version. */
  "POST /tools/remember": {
    input: {
      /** Short and lasting, such as "owner/payments" */
      key: string;
      content: string;
      /** Kept from the last version if left out, as are metadata and expires */
      kind?: "fact" | "service" | "owner" | "cause";
      /** Where this is known from */
      source?: string;
      metadata?: { [key: string]: unknown };
      /** For a short-term entry: a span such as 2h, a time, or "never" */
      expires?: string;
      /** The version that you read, or 0 for a new key. If another has written since, nothing is changed. */
      expected_version?: number;
      /** Your name, as its author */
      agent?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The versions of an entry that are kept, the latest first. */
  "POST /tools/memory_history": {
    input: {
      key: string;
      /** How many rows to pass over */
      offset?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** What differs between two versions of an entry: a row for each field, with [-removed-] and {+added+} words. */
  "POST /tools/compare_memory": {
    input: {
      key: string;
      from_version: number;
      /** By default the current */
      to_version?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Make an earlier version of an entry current, by writing it again as a new one. */
  "POST /tools/rollback_memory": {
    input: {
      key: string;
      version: number;
      /** The version that you read, or 0 for a new key. If another has written since, nothing is changed. */
      expected_version?: number;
      /** Your name, as its author */
      agent?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Remove an entry of memory with all its versions. This cannot be undone. */
  "POST /tools/forget": {
    input: {
      key: string;
      /** The version that you read, or 0 for a new key. If another has written since, nothing is changed. */
      expected_version?: number;
      /** Your name, as its author */
      agent?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The turns of your own and shared conversations that are closest to a query, by meaning and words. */
  "POST /tools/search_conversations": {
    input: {
      query: string;
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      /** How many rows, at most 50 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Your own and shared conversations that have a turn in a span, grouped by topic, the latest first. */
  "POST /tools/list_conversations": {
    input: {
      /** ISO 8601, or a span back from now such as 1h or 7d */
      since?: string;
      /** The same; the moment itself is left out */
      until?: string;
      topic?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The turns of a conversation of your own, or of a shared one, the oldest first. */
  "POST /tools/read_conversation": {
    input: {
      /** Your own name for one of yours */
      conversation?: string;
      /** Instead, from a search */
      conversation_id?: number;
      /** A turn_id */
      after?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Add turns to a conversation of your own. It is private to you and to the person who made your token. */
  "POST /tools/append_conversation": {
    input: {
      /** Your own name for it, such as a thread's id. A new name begins one. */
      conversation: string;
      turns: {
        role: "user" | "assistant" | "system" | "tool";
        content: string;
        metadata?: { [key: string]: unknown };
      }[];
      /** By default its first question */
      title?: string;
      /** By default it is grouped by meaning */
      topic?: string;
      /** For a short-term one: a span such as 2h, a time, or "never" */
      expires?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Let everyone in the project read a conversation of your own, or make it private again. */
  "POST /tools/share_conversation": {
    input: {
      /** Your own name for one of yours */
      conversation?: string;
      /** Instead, from a search */
      conversation_id?: number;
      shared?: boolean;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Remove a conversation of your own. This cannot be undone. */
  "POST /tools/forget_conversation": {
    input: {
      /** Your own name for one of yours */
      conversation?: string;
      /** Instead, from a search */
      conversation_id?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The board's tasks: unfinished ones by urgency, then the latest finished with their results. */
  "POST /tools/list_tasks": {
    input: {
      task_id?: number;
      status?: "pending" | "in_progress" | "completed" | "failed";
      type?: string;
      agent?: string;
      issue_id?: number;
      /** The default for one task or one issue */
      with_archived?: boolean;
      /** How many rows, at most 200 */
      limit?: number;
      /** How many rows to pass over */
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Put a task on the board that agents share. */
  "POST /tools/create_task": {
    input: {
      title: string;
      description?: string;
      /** Any word, such as "investigate" or "report" */
      type?: string;
      /** low (25), normal (50), high (75), urgent (100), or 0 to 100. Higher is claimed first. */
      priority?: ("low" | "normal" | "high" | "urgent") | number;
      issue_id?: number;
      /** The ids of tasks that must be completed first */
      depends_on?: number[];
      max_attempts?: number;
      /** Your name, as its creator */
      agent?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Take the most urgent task whose dependencies are done. No other agent gets it while your lease runs. Renew or end it with update_task_status. No row means that there is nothing to claim. */
  "POST /tools/claim_next_task": {
    input: {
      /** Your name. Each worker needs one of its own. */
      agent: string;
      /** Only a task of this type */
      type?: string;
      /** Unless you renew or end it by then, it returns */
      lease_seconds?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Complete, fail, renew or hand back a task that you hold. Once your lease has run out, this is refused. */
  "POST /tools/update_task_status": {
    input: {
      task_id: number;
      /** in_progress renews your lease, or claims a pending task. pending hands it back. */
      status: "pending" | "in_progress" | "completed" | "failed";
      agent: string;
      /** What came of it, or why it failed */
      result?: string;
      /** With in_progress. By default as long as before. */
      lease_seconds?: number;
      /** From your claim, so that a late result never passes for a later attempt's */
      attempt?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Change a task's priority or dependencies, cancel it, mark it as done, or have a failed one tried again. */
  "POST /tools/edit_task": {
    input: {
      task_id: number;
      /** low (25), normal (50), high (75), urgent (100), or 0 to 100. Higher is claimed first. */
      priority?: ("low" | "normal" | "high" | "urgent") | number;
      /** The ids of tasks that must be completed first */
      depends_on?: number[];
      /** Put a failed task back, fail an unfinished one whoever holds it, or mark a pending one as done */
      action?: "retry" | "cancel" | "complete";
      /** Your name */
      agent?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** What agents have found out, the latest first or the closest to a query. Read this before you investigate. */
  "POST /tools/list_findings": {
    input: {
      query?: string;
      topic?: string;
      agent?: string;
      task_id?: number;
      issue_id?: number;
      /** By a person */
      verified?: boolean;
      /** How many rows, at most 200 */
      limit?: number;
      /** How many rows to pass over */
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Share what you have found out with other agents and the team, with your confidence in it from 0 to 1. */
  "POST /tools/add_finding": {
    input: {
      topic: string;
      content: string;
      confidence: number;
      /** Your name */
      agent: string;
      task_id?: number;
      /** By default its task's. The finding appears on that issue. */
      issue_id?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The messages to an agent or to all, the oldest first. Reading changes nothing. */
  "POST /tools/read_messages": {
    input: {
      agent: string;
      /** The last message_id that you read, or a time */
      after?: number | string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Leave a message for another agent. The team can read it too. */
  "POST /tools/send_message": {
    input: {
      from: string;
      /** An agent's name, or "all" */
      to: string;
      content: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List the tables that run_sql can read, with their columns and types. Name one to have each column described. */
  "POST /tools/describe_tables": {
    input: {
      table?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** List the functions and operators that run_sql has. There are no others. */
  "POST /tools/describe_functions": {
    input: {
      group?:
        | "operators"
        | "text"
        | "numbers"
        | "times"
        | "collections"
        | "json"
        | "documents"
        | "aggregates"
        | "windows"
        | "embeddings"
        | "models";
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Show what each column of a table holds: its nulls, distinct values, range and commonest values. Use it to learn what to filter by. */
  "POST /tools/profile_table": {
    input: {
      table: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Answer what no other tool does, by a query over events(event_id, issue_id, timestamp, kind, severity, service, message, …), issues(issue_id, title, status, count, …) and the other tables of describe_tables. It only reads. The dialect is PostgreSQL's SELECT, with joins, windows, subqueries and WITH. Times are UTC: timestamp > now() - interval '7 days'. It also has contains(text, part), similarity(a, b) by meaning, JOIN … ON nearest(a.text, b.text, k), and, at the cost of model calls, semantic_classify(text, ARRAY['label', …]), semantic_predicate(text, 'statement'), semantic_map(text, 'instruction'), semantic_extract(text, 'JSON Schema') and the aggregate semantic_reduce(text, 'instruction'). A model is asked once for each distinct input, so give it issues.title rather than events.message where that will do. */
  "POST /tools/run_sql": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql: string;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows, at most 1000 */
      limit?: number;
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Run a query that a program has built as a plan. To write one yourself, use run_sql. */
  "POST /tools/run_query": {
    input: {
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows, at most 1000 */
      limit?: number;
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Show a query's steps with their estimated rows, model calls, tokens and cost. It calls no language model. Use it before a query with semantic functions. */
  "POST /tools/explain": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** How many rows of the result are worked out. By default, all. */
      max_rows?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Run a query as a job, when run_sql says that it is too long or needs confirmation. It may cost money: call explain first, and tell the user. */
  "POST /tools/start_query": {
    input: {
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** Also say which inputs, model and cost produced each row */
      lineage?: boolean;
      /** How many rows of the result are worked out. By default, all. */
      max_rows?: number;
      /** Confirms a cost up to this, in US dollars. The run stops there. */
      max_cost_usd?: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Get the result of a job that start_query began or, until it is done, its status and progress. */
  "POST /tools/get_query_run": {
    input: {
      /** From start_query */
      run_id: number;
      /** How many rows, at most 1000 */
      limit?: number;
      /** How many rows to pass over */
      offset?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Stop a job that start_query began. The answers that it has paid for stay cached. */
  "POST /tools/cancel_query_run": {
    input: {
      /** From start_query */
      run_id: number;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Load CSV, JSON lines or a JSON array as a table of the project, to query it or join it with events. */
  "POST /tools/load_table": {
    input: {
      /** Of the table. It becomes snake_case. */
      name: string;
      /** create refuses a name that is taken */
      mode?: "create" | "append" | "overwrite";
      /** What it holds, for people and agents who query it */
      description?: string;
      /** Of some columns or all, such as `id: string, tags: array<string>`. The others are inferred. */
      schema?: string;
      /** Found by itself if left out */
      format?: "csv" | "json";
      /** For 01/02/2026 */
      dates?: "day_first" | "month_first";
      /** The decimal mark, for 1.234 and 1,234 */
      decimal?: "point" | "comma";
      /** Of times that name none. UTC if left out. */
      timezone?: string;
      /** Of CSV. Found by itself if left out. */
      delimiter?: "comma" | "semicolon" | "tab" | "pipe";
      /** The line of CSV that names the columns, or 0 for none */
      header?: number;
      /** The file's text */
      content: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Keep the rows of a query's result as a table of the project, which everyone in it can query. */
  "POST /tools/save_table": {
    input: {
      name: string;
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** The values of its parameters, by name */
      params?: { [key: string]: unknown };
      /** Give a null, and not a refusal, for a row that is too large for the model */
      skip_too_large?: boolean;
      /** In place of sql or plan: a job that is done */
      run_id?: number;
      mode?: "create" | "append" | "overwrite";
      description?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Keep a query under a name, as a table whose rows are always current. */
  "POST /tools/save_view": {
    input: {
      name: string;
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      mode?: "create" | "overwrite";
      description?: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Remove one of the project's own tables with its rows, or a view. This cannot be undone. */
  "POST /tools/drop_table": {
    input: {
      name: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Keep a query with parameters as a tool, which appears at once in chat, MCP and REST. */
  "POST /tools/save_tool": {
    input: {
      /** "Events By Severity" becomes events_by_severity */
      name: string;
      /** For a model: what it gives, and when to use it */
      description: string;
      /** One SELECT, in PostgreSQL's dialect. A parameter is written :name. */
      sql?: string;
      /** A plan, as the builder of sentrylens/client makes it, or its JSON as text */
      plan?: Plan;
      /** One for each :name. Its type is inferred from its use. */
      params?: {
        name: string;
        description?: string;
        allowed_values?: (string | number | boolean)[];
        /** Without one, the parameter is required */
        default_value?: (string | number | boolean) | (string | number | boolean)[] | null;
      }[];
      /** The most rows that a call gets */
      result_limit?: number;
      /** Take the place of a saved tool of this name */
      replace?: boolean;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** Remove a tool that was saved with save_tool. */
  "POST /tools/remove_tool": {
    input: {
      /** "Events By Severity" becomes events_by_severity */
      name: string;
      /** How many rows, at most 200 */
      limit?: number;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
    };
    output: Table;
  };
  /** The body holds its parameters. */
  "POST /tools/{tool_name}": {
    input: {
      tool_name: string;
      /** `markdown` answers with text/markdown */
      table_format?: "structured" | "markdown";
      [key: string]: unknown;
    };
    output: Table;
  };
}
