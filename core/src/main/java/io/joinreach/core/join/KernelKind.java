package io.joinreach.core.join;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.kernel.CartesianForest;
import io.joinreach.core.kernel.CartesianKernel;
import io.joinreach.core.kernel.DominanceKernel;
import io.joinreach.core.kernel.EnclosureKernel;
import io.joinreach.core.kernel.HeavyPathKernel;
import io.joinreach.core.kernel.HiveKernel;
import io.joinreach.core.kernel.Kernel;
import io.joinreach.core.kernel.RangeKernel;

/** The kernels that an index may hold. Files store these names, so they never change. */
public enum KernelKind {
  CARTESIAN("cartesian", 1),
  CARTESIAN_FOREST("cartesian-forest", 24),
  HIVE("hive", 64),
  ENCLOSURE("enclosure", 96),
  RANGE("range", 128),
  DOMINANCE("dominance", 192),
  HEAVY_PATH("heavy-path", 16);

  private final String label;
  private final int probeCost;

  KernelKind(String label, int probeCost) {
    this.label = label;
    this.probeCost = probeCost;
  }

  /** The name that users see. */
  public String label() {
    return label;
  }

  /** About how many vertices can be walked and tested in the time of a probe that finds nothing. */
  int probeCost() {
    return probeCost;
  }

  Kernel open(SectionReader in, Ints xLine) {
    return switch (this) {
      case CARTESIAN -> new CartesianKernel(in, xLine);
      case CARTESIAN_FOREST -> new CartesianForest(in);
      case HIVE -> HiveKernel.open(in);
      case ENCLOSURE -> EnclosureKernel.open(in);
      case RANGE -> RangeKernel.open(in);
      case DOMINANCE -> DominanceKernel.open(in);
      case HEAVY_PATH -> HeavyPathKernel.open(in);
    };
  }
}
