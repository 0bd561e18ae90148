import { readOnly } from "@/lib/db/read-only/run";
import type { Statement, TextRows } from "@/lib/db/read-only/statement";
import { LIMITS, pastLimit } from "@/lib/limits";
import type { Answer, StepMetrics } from "@/lib/plan/results";
import type { Value } from "@/lib/plan/types";
import { shorten } from "@/lib/text";
import { answersFor } from "./answers";
import type { Input, Run } from "./answers/asking";
import { cellTemplate, valueOfCell } from "./compile/cells";
import { Compiler } from "./compile/compiler";
import { MissingStage, type Stage } from "./compile/stage";
import { describeWork, identityOf, summaryOf } from "./describe";
import type { Node, NodeOf } from "./planner/node";
import { call, type Ordering, type Slot, type Term } from "./planner/term";
import type { Work } from "./planner/work";

const SHOWN_CHARACTERS = 300;

export const asCell = (term: Term) => call(cellTemplate(term.type), term.type, term);
const shown = (value: Value) => shorten(typeof value === "string" ? value : JSON.stringify(value), SHOWN_CHARACTERS);

export const NO_WORK = { inputs: 0, cached: 0, calls: 0, input_tokens: 0, output_tokens: 0, cost_usd: 0, model: null };

/**
 * Runs the statements of one query. Where a function is worked out outside the database, the rows that reach it are
 * fetched, each distinct input is answered, and the rows go back in with their answers.
 */
export class Execution {
  readonly steps: StepMetrics[] = [];
  /** By node. */
  readonly asked = new Map<number, StepMetrics>();
  /** What the numbers in a trace stand for. */
  readonly answers: Answer[] = [];
  modelSteps = 0;
  private readonly stages = new Map<number, Stage>();

  /** @param beforeModels Is awaited before any step that uses a model. */
  constructor(
    private readonly run: Run,
    private readonly isTraced = false,
    private readonly beforeModels = async () => {},
  ) {}

  /** Goes on from where another has got to. */
  after({ stages }: Execution): this {
    for (const [id, stage] of stages) this.stages.set(id, stage);
    return this;
  }

  async statement(node: Node, cells: Term[], order: Ordering[] = [], most?: number): Promise<Statement> {
    for (;;) {
      try {
        return new Compiler(this.stages, this.isTraced).statement(node, cells, order, most);
      } catch (error) {
        if (!(error instanceof MissingStage)) throw error;
        this.stages.set(error.node.id, await this.stageOf(error.node, error.slots));
      }
    }
  }

  private async timed<Result>(operation: string, detail: string, work: (metrics: StepMetrics) => Promise<Result>) {
    const metrics = { step: this.steps.length + 1, operation, detail, rows: 0, ...NO_WORK, failed: 0, milliseconds: 0 };
    this.steps.push(metrics);
    const began = performance.now();
    const result = await work(metrics);
    metrics.milliseconds = Math.round((performance.now() - began) * 10) / 10;
    return result;
  }

  async rows(node: Node, cells: Term[], order?: Ordering[], most?: number): Promise<TextRows> {
    const statement = await this.statement(node, cells, order, most);
    return this.timed(
      "sql",
      summaryOf(node, (ask) => this.asked.get(ask.id)?.step),
      async (metrics) => {
        this.run.onProgress?.({ step: `Step ${metrics.step}: reading rows`, done: 0 });
        const rows = await readOnly(statement, { signal: this.run.signal });
        metrics.rows = rows.length;
        return rows;
      },
    );
  }

  private async stageOf(node: NodeOf<"ask">, slots: Slot[]): Promise<Stage> {
    const { args = [], work } = node.answer?.term ?? {};
    const identity = work?.by === "model" ? identityOf(node.input) : undefined;
    const cells = [...slots, ...args.map(asCell), ...(identity ? [identity.slot] : [])];
    const rows = await this.rows(node.input, cells, [], LIMITS.queryRows + 1);
    if (rows.length > LIMITS.queryRows) throw pastLimit("queryRows");

    const inputs = new Map<string, Input & { place: number }>();
    const places = rows.map((row) => {
      const given = row.slice(slots.length, slots.length + args.length);
      if (!work || given.includes(null)) return null;
      const key = given.join("\0");
      const input = inputs.get(key) ?? {
        args: args.map(({ type }, index) => valueOfCell(given[index], type)),
        origin: identity && { [identity.name]: row[cells.length - 1] ?? "" },
        place: inputs.size + 1,
        rows: 0,
      };
      inputs.set(key, input);
      input.rows++;
      return input.place;
    });

    const before = this.answers.length;
    const values = node.answer ? await this.answer(node, node.answer.term.work, [...inputs.values()], rows.length) : [];
    const traceOf = (row: TextRows[number], place?: number | null) =>
      `[${row.at(-1)}${place ? `,${before + place - 1}` : ""}]`;
    return {
      columns: new Map(slots.map(({ id }, index) => [id, rows.map((row) => row[index] ?? null)])),
      traces: this.isTraced ? rows.map((row, index) => traceOf(row, places[index])) : [],
      places,
      values,
    };
  }

  private async answer(node: Node, work: Work, inputs: Input[], rows: number): Promise<Value[]> {
    if (work.by !== "thread") await this.beforeModels();
    this.modelSteps += Number(work.by !== "thread");
    return this.timed(work.name, describeWork(work), async (metrics) => {
      const answers = await answersFor(work, { run: this.run, inputs, metrics });
      Object.assign(metrics, { rows, inputs: inputs.length });
      this.asked.set(node.id, metrics);
      for (const [index, { reason, model = null, cost = 0, isCached = false }] of answers.entries()) {
        metrics.cached += Number(isCached);
        metrics.failed += Number(reason !== undefined);
        metrics.model ??= model;
        const shownInputs = this.isTraced ? (inputs[index]?.args ?? []).map(shown) : [];
        this.answers.push({
          step: metrics.step,
          operation: work.name,
          inputs: shownInputs,
          model,
          cost_usd: cost,
          cached: isCached,
          reason,
        });
      }
      return answers.map(({ value }) => value);
    });
  }
}
