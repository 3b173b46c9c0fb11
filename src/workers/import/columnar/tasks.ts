import type { TaskContext } from '../../pool/context.ts';
import { type ArrowSchema, type BatchPlace, openArrow } from '../arrow/open.ts';
import { decodeArrow } from '../arrow/read.ts';
import type { ParsedChunk } from '../delimited/parse.ts';
import { openParquet, type ParquetSchema, type RowGroupPlace } from '../parquet/open.ts';
import { decodeParquet } from '../parquet/read.ts';
import { type PieceInput, readPiece, stageColumn, type StageInput } from './read-piece.ts';
import type { Staged } from './staged-cells.ts';

export const columnarTasks = {
  openParquet,
  readParquet: (
    input: PieceInput<ParquetSchema, RowGroupPlace>,
    context: TaskContext,
  ): ParsedChunk => readPiece(decodeParquet, input, context),
  stageParquet: (input: StageInput<ParquetSchema, RowGroupPlace>, context: TaskContext): Staged[] =>
    stageColumn(decodeParquet, input, context),
  openArrow,
  readArrow: (input: PieceInput<ArrowSchema, BatchPlace>, context: TaskContext): ParsedChunk =>
    readPiece(decodeArrow, input, context),
  stageArrow: (input: StageInput<ArrowSchema, BatchPlace>, context: TaskContext): Staged[] =>
    stageColumn(decodeArrow, input, context),
};
