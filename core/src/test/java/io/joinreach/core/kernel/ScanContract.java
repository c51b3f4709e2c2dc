package io.joinreach.core.kernel;

import io.joinreach.core.scan.BlockScan;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the contract once with each {@link BlockScan}. */
@ParameterizedClass
@ValueSource(strings = {"scalar", "vector"})
abstract class ScanContract extends KernelContract {
  @Parameter String scan;
  private Properties original;

  @BeforeEach
  void chooseScan() {
    original = (Properties) System.getProperties().clone();
    System.setProperty("joinreach.scan", scan);
  }

  @AfterEach
  void restoreScan() {
    System.setProperties(original);
  }

  @Override
  boolean usesVectors() {
    return scan.equals("vector");
  }
}
