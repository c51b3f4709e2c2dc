package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class EnclosureKernelTest extends KernelContract {
  @Override
  Problem problem() {
    return new Problem(Match.STAB, Match.STAB, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    EnclosureKernel.write(out, scene.items);
  }

  @Override
  Kernel open(SectionReader in) {
    return EnclosureKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return 72L * logN + 12 * k;
  }

  @Override
  long maxBytes(int logN) {
    return EnclosureKernel.estimateBytes(1L << logN);
  }

  @Test
  void refusesIntervalsThatCrossOrAreEmpty() {
    Scene crossing = scene(100, Forest.PATH, Scene.Layout.DIAGONAL);
    Arrays.setAll(crossing.items.yEnd(), item -> crossing.items.y()[item] + 10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store(crossing))
        .withMessageContaining("crosses");

    Scene empty = scene(100, Forest.PATH, Scene.Layout.DIAGONAL);
    empty.items.yEnd()[7] = empty.items.y()[7];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> store(empty))
        .withMessageContaining("is empty");
  }
}
