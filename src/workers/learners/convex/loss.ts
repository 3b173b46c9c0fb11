import * as layout from '../../kernels/convex-layout.ts';
import type { Operation } from '../../kernels/kernels.ts';
import { GRAM_BLOCK_ROWS } from '../../kernels/layout.ts';
import { withScope, type Scope } from '../../pool/arena.ts';
import type { TaskContext } from '../../pool/context.ts';
import { rowCost, type Design } from './design.ts';

export interface Evaluation {
  value: number;
  gradient: Float64Array;
  /** For a power loss, the mean of the rows' expected curvatures. */
  workingWeight: number;
  /** For a logistic loss: the widest gap between a row's scores for two classes, or up to twice it. */
  widestGap: number;
}

const MOST_PARTS = 64;
/** In dense values: less than this is not worth handing to another thread. */
const LEAST_PART_COST = 100_000;
const MOST_BLOCK_BYTES = 2 ** 26;

/**
 * The mean loss of a linear model over the rows of a design, and its derivatives. A point has
 * `width` weights for each output. Second derivatives are those at the point last evaluated.
 */
export class Loss {
  readonly design: Design;
  readonly kind: number;
  readonly outputs: number;
  readonly size: number;
  /** By place in the design, for the caller to fill. */
  readonly target: Float64Array;
  /** Only the hinge has these. */
  readonly multipliers: Float64Array;
  readonly scores: Float64Array;
  readonly #context: TaskContext;
  readonly #record: Uint32Array;
  readonly #reals: Float64Array;
  readonly #point: Float64Array;
  readonly #sums: Float64Array;
  readonly #parts: number;

  constructor(design: Design, kind: number, outputs: number, scope: Scope, context: TaskContext) {
    const rows = design.shares.length;
    this.design = design;
    this.kind = kind;
    this.outputs = outputs;
    this.size = outputs * design.width;
    this.target = scope.array(Float64Array, rows);
    this.multipliers = scope.array(Float64Array, kind === layout.LOSS_HINGE ? rows : 0);
    this.scores = scope.array(Float64Array, this.multipliers.length);
    this.#context = context;
    this.#point = scope.array(Float64Array, this.size);
    const cost = rows * outputs * rowCost(design);
    const partRows = rowsPerPart(rows, cost / Math.max(LEAST_PART_COST, 32 * this.size));
    this.#parts = Math.ceil(rows / partRows);
    this.#sums = scope.array(Float64Array, this.#parts * (this.size + layout.TOTALS));

    const record = (this.#record = scope.array(Uint32Array, layout.PASS_WORDS));
    this.#reals = context.arena.view(Float64Array, record.byteOffset, layout.PASS_WORDS / 2);
    record[layout.DESIGN_DENSE] = design.dense.byteOffset;
    record[layout.DESIGN_DENSE_COLUMNS] = design.denseColumns;
    record[layout.DESIGN_IS_COMPACT] = Number(design.isCompact);
    record[layout.DESIGN_ENTRY_STARTS] = design.entryStarts.byteOffset;
    record[layout.DESIGN_ENTRY_COLUMNS] = design.entryColumns.byteOffset;
    record[layout.DESIGN_ENTRY_VALUES] = design.entryValues.byteOffset;
    record[layout.DESIGN_WIDTH] = design.width;
    record[layout.DESIGN_ROWS] = rows;
    record[layout.PASS_OUTPUTS] = outputs;
    record[layout.PASS_LOSS] = kind;
    record[layout.PASS_TARGET] = this.target.byteOffset;
    record[layout.PASS_SHARES] = design.shares.byteOffset;
    record[layout.PASS_CURVATURES] = scope.allocate(rows * outputs * 8);
    record[layout.PASS_MULTIPLIERS] = this.multipliers.byteOffset;
    record[layout.PASS_SCORES] = this.scores.byteOffset;
    record[layout.PASS_POINT] = this.#point.byteOffset;
    record[layout.PASS_PART_ROWS] = partRows;
    record[layout.PASS_SUMS] = this.#sums.byteOffset;
  }

  setSoftness(softness: number): void {
    this.#reals[layout.PASS_SOFTNESS / 2] = softness;
  }

  setPowers(variancePower: number, linkPower: number): void {
    this.#reals[layout.PASS_VARIANCE_POWER / 2] = variancePower;
    this.#reals[layout.PASS_LINK_POWER / 2] = linkPower;
  }

  evaluate(point: Float64Array): Evaluation {
    this.#point.set(point);
    const gradient = this.#sum('sumGradient');
    const evaluation = { value: 0, gradient, workingWeight: 0, widestGap: 0 };
    for (let part = 0; part < this.#parts; part++) {
      const totals = part * (this.size + layout.TOTALS) + this.size;
      const extra = this.#sums[totals + layout.TOTAL_EXTRA];
      evaluation.value += this.#sums[totals + layout.TOTAL_LOSS];
      evaluation.workingWeight += extra;
      evaluation.widestGap = Math.max(evaluation.widestGap, extra);
    }
    return evaluation;
  }

  timesHessian(vector: Float64Array): Float64Array {
    this.#point.set(vector);
    return this.#sum('multiplyHessian');
  }

  hessianDiagonal(): Float64Array {
    return this.#sum('sumHessianDiagonal');
  }

  /** Shows `take` the symmetric `width × width` block of the Hessian for each pair of outputs. */
  hessianBlocks(
    pairs: readonly (readonly [number, number])[],
    take: (pair: number, block: Float64Array) => void,
  ): void {
    const { arena, team, kernels } = this.#context;
    const { denseColumns, width, shares } = this.design;
    const length = denseColumns ** 2 + (width - denseColumns) * width;
    const mostItems = Math.max(1, Math.floor(MOST_BLOCK_BYTES / (length * 8)));
    const worthwhile = Math.min(shares.length / Math.max(2048, 4 * width), mostItems);
    const partRows = rowsPerPart(shares.length, Math.min(worthwhile, MOST_PARTS / pairs.length));
    const parts = Math.ceil(shares.length / partRows);
    const pairsAtOnce = Math.min(pairs.length, Math.ceil(mostItems / parts));

    withScope(arena, (scope) => {
      const sums = scope.uncleared(Float64Array, pairsAtOnce * parts * length);
      const list = scope.uncleared(Uint32Array, pairsAtOnce * 2);
      const block = new Float64Array(width * width);
      this.#record[layout.BLOCK_PAIRS] = list.byteOffset;
      this.#record[layout.BLOCK_PARTS] = parts;
      this.#record[layout.BLOCK_PART_ROWS] = partRows;
      this.#record[layout.BLOCK_SUMS] = sums.byteOffset;
      for (let first = 0; first < pairs.length; first += pairsAtOnce) {
        const batch = pairs.slice(first, first + pairsAtOnce);
        list.set(batch.flat());
        const scratch = denseColumns * (GRAM_BLOCK_ROWS + 1) * 8;
        team.run('sumHessianBlock', this.#record.byteOffset, batch.length * parts, scratch);
        for (const [index, [one, other]] of batch.entries()) {
          const own = sums.subarray(index * parts * length);
          for (let part = 1; part < parts; part++) {
            kernels.addScaled(own.byteOffset, own.byteOffset + part * length * 8, length, 1);
          }
          unfold(own, this.design, one === other ? 1 : -1, block);
          take(first + index, block);
        }
      }
    });
  }

  #sum(operation: Operation): Float64Array {
    const { team, kernels } = this.#context;
    const scratch = this.design.denseColumns * layout.GROUP_ROWS * 8;
    team.run(operation, this.#record.byteOffset, this.#parts, scratch);
    const first = this.#sums.byteOffset;
    for (let part = 1; part < this.#parts; part++) {
      kernels.addScaled(first, first + part * (this.size + layout.TOTALS) * 8, this.size, 1);
    }
    return this.#sums.slice(0, this.size);
  }
}

function rowsPerPart(rows: number, wantedParts: number): number {
  const parts = Math.max(1, Math.min(MOST_PARTS, Math.floor(wantedParts)));
  return Math.ceil(rows / parts / layout.GROUP_ROWS) * layout.GROUP_ROWS;
}

/** Spreads the kernel's two triangles over a whole matrix. */
function unfold(
  sums: Float64Array,
  { denseColumns, width }: Design,
  sign: number,
  block: Float64Array,
): void {
  for (let i = 0; i < width; i++) {
    const isDense = i < denseColumns;
    const from = isDense ? i : denseColumns ** 2 + (i - denseColumns) * width;
    for (let j = 0, stride = isDense ? denseColumns : 1; j <= i; j++) {
      block[i * width + j] = block[j * width + i] = sign * sums[from + j * stride];
    }
  }
}
