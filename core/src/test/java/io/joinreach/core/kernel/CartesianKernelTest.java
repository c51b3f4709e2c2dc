package io.joinreach.core.kernel;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import java.util.Arrays;

class CartesianKernelTest extends ScanContract {
  @Override
  Problem problem() {
    return new Problem(Match.RANGE_OF_DISTINCT, Match.PREFIX, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    int[] line = new int[scene.xSubtreeEnds.length];
    int[] yOfSlot = new int[line.length];
    Arrays.fill(yOfSlot, CartesianKernel.NO_ITEM);
    Items items = scene.items;
    for (int i = 0; i < items.vertex().length; i++) {
      line[items.x()[i]] = items.vertex()[i];
      yOfSlot[items.x()[i]] = items.y()[i];
    }
    out.ints("line", line);
    CartesianKernel.write(out, yOfSlot);
  }

  @Override
  Kernel open(SectionReader in) {
    return new CartesianKernel(in, in.ints("line"));
  }

  @Override
  long maxSteps(int logN, long k) {
    return 192 + 66 * k;
  }

  @Override
  long maxBytes(int logN) {
    return (1L << logN) * 17 / 2;
  }
}
