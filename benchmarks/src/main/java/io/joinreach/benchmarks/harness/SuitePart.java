package io.joinreach.benchmarks.harness;

import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Report;
import java.io.IOException;
import java.util.List;

/** A part of the suite: some jobs that measure, and the tables and targets that show the result. */
public interface SuitePart {
  String name();

  /** Whether the part runs when none is named. */
  default boolean runsByDefault() {
    return true;
  }

  /** Returns flags for the JVM of each job, beside the suite's own. */
  default List<String> jvmFlags() {
    return List.of();
  }

  /** Returns the names of the jobs. A job that measures one join has that join's name. */
  List<String> jobs(Settings settings) throws IOException;

  /** Runs one job. It throws if any contender gives a wrong answer. */
  void measure(String job, Settings settings, Figures figures) throws Exception;

  /** Shows the figures of any number of jobs. */
  void report(Figures figures, Report report);
}
