package io.joinreach.core.kernel;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;

class CartesianForestTest extends ScanContract {
  @Override
  Problem problem() {
    return new Problem(Match.RANGE, Match.PIECE, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    CartesianForest.write(out, scene.items, scene.pieceStarts());
  }

  @Override
  Kernel open(SectionReader in) {
    return new CartesianForest(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return 192 + logN + 66 * k;
  }

  @Override
  long maxBytes(int logN) {
    return (1L << logN) * 17;
  }
}
