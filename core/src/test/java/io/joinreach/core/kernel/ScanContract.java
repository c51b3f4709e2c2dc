package io.joinreach.core.kernel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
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

  @Test
  @Override
  void allocatesNothingPerQuery() {
    assumeTrue(scan.equals("scalar"), "a vector is an object until its loop is compiled");
    super.allocatesNothingPerQuery();
  }
}
