/** Keeps a singular system solvable. The caller repeats its step, so the answer is not biased. */
const DAMPING = 1e-11;

/**
 * Solves `matrix · x = vector` for a positive semi-definite, row-major matrix, of which the lower
 * triangle is read and overwritten. `vector` becomes `x`.
 */
export function solveDamped(matrix: Float64Array, vector: Float64Array, onRow: () => void): void {
  const size = vector.length;
  const dot = (a: number, b: number, length: number): number => {
    let sum = 0;
    for (let k = 0; k < length; k++) sum += matrix[a + k] * matrix[b + k];
    return sum;
  };
  for (let i = 0, row = 0; i < size; i++, row += size) {
    onRow();
    for (let j = 0; j < i; j++) {
      matrix[row + j] = (matrix[row + j] - dot(row, j * size, j)) / matrix[j * size + j];
    }
    const diagonal = matrix[row + i];
    matrix[row + i] = Math.sqrt(Math.max(0, diagonal - dot(row, row, i)) + DAMPING * diagonal);
    for (let k = 0; k < i; k++) vector[i] -= matrix[row + k] * vector[k];
    vector[i] /= matrix[row + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    vector[i] /= matrix[i * size + i];
    for (let k = 0; k < i; k++) vector[k] -= matrix[i * size + k] * vector[i];
  }
}
