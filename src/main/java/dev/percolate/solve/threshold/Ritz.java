package dev.percolate.solve.threshold;

import dev.percolate.solve.threshold.Pencil.Forms;
import dev.percolate.solve.threshold.SubspaceRound.Span;
import java.util.Iterator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * The best vector for a {@link Pencil} in the span of three, from their 3 × 3 products.
 *
 * @param weights its coefficients, for length 1
 */
record Ritz(double value, double[] weights) {
  /** Directions closer to the span of the others than this are noise. */
  private static final double INDEPENDENT = 1e-10;

  /**
   * Climbs from a value that some vector in the span reaches. The result is NaN if rounding has
   * left no real root.
   */
  static Ritz of(Pencil pencil, Span span, double start) {
    DMatrixRMaj basis = orthonormal(matrix(span, Forms::plain));
    DMatrixRMaj d = project(matrix(span, Forms::diagonal), basis);
    DMatrixRMaj k = project(matrix(span, Forms::coupled), basis);
    DMatrixRMaj q = d.createLike();
    DMatrixRMaj best = new DMatrixRMaj(d.numRows, 1);
    double value = start;
    for (int step = 0; step < 20 && Double.isFinite(value); step++) {
      CommonOps_DDRM.add(pencil.diagonal(value), d, -pencil.adjacency(value), k, q);
      best = lowest(q);
      double next =
          pencil.root(
              new Forms(
                  1,
                  VectorVectorMult_DDRM.innerProdA(best, d, best),
                  VectorVectorMult_DDRM.innerProdA(best, k, best)));
      boolean settled = !(next > value * (1 + 1e-15));
      value = next;
      if (settled) {
        break;
      }
    }
    return new Ritz(value, CommonOps_DDRM.mult(basis, best, null).getData());
  }

  private static DMatrixRMaj matrix(Span span, ToDoubleFunction<Forms> form) {
    DMatrixRMaj matrix = new DMatrixRMaj(3, 3);
    Iterator<Forms> entries = span.triangle().iterator();
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column <= row; column++) {
        matrix.set(row, column, form.applyAsDouble(entries.next()));
        matrix.set(column, row, matrix.get(row, column));
      }
    }
    return matrix;
  }

  /** Columns of coefficients that make orthonormal vectors of the three. */
  private static DMatrixRMaj orthonormal(DMatrixRMaj gram) {
    double[] scale = new double[3];
    for (int i = 0; i < 3; i++) {
      scale[i] = gram.get(i, i) > 0 ? 1 / Math.sqrt(gram.get(i, i)) : 0;
    }
    CommonOps_DDRM.multRows(scale, gram);
    CommonOps_DDRM.multCols(gram, scale);
    SymmetricQRAlgorithmDecomposition_DDRM eigen = decompose(gram);
    DMatrixRMaj columns = new DMatrixRMaj(3, 3);
    int kept = 0;
    for (int j = 0; j < 3; j++) {
      double value = eigen.getEigenvalue(j).real;
      if (value > INDEPENDENT) {
        for (int i = 0; i < 3; i++) {
          columns.set(i, kept, scale[i] * eigen.getEigenVector(j).get(i) / Math.sqrt(value));
        }
        kept++;
      }
    }
    return CommonOps_DDRM.extract(columns, 0, 3, 0, kept);
  }

  private static DMatrixRMaj project(DMatrixRMaj matrix, DMatrixRMaj basis) {
    return CommonOps_DDRM.multTransA(basis, CommonOps_DDRM.mult(matrix, basis, null), null);
  }

  private static DMatrixRMaj lowest(DMatrixRMaj matrix) {
    SymmetricQRAlgorithmDecomposition_DDRM eigen = decompose(matrix);
    int lowest = 0;
    for (int j = 1; j < matrix.numRows; j++) {
      lowest = eigen.getEigenvalue(j).real < eigen.getEigenvalue(lowest).real ? j : lowest;
    }
    return eigen.getEigenVector(lowest);
  }

  private static SymmetricQRAlgorithmDecomposition_DDRM decompose(DMatrixRMaj matrix) {
    SymmetricQRAlgorithmDecomposition_DDRM eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (!eigen.decompose(matrix.copy())) {
      throw new IllegalStateException("no eigenvalues for " + matrix);
    }
    return eigen;
  }
}
