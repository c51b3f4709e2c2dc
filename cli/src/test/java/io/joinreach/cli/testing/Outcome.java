package io.joinreach.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What a command did. */
public record Outcome(int status, String out, String err) {
  /** The lines of standard output, of a command that must have succeeded. */
  public List<String> lines() {
    return succeeded().out.lines().toList();
  }

  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts a failure, with no results and a plain message that has these parts. */
  public void failed(String... parts) {
    refused(1, parts);
  }

  /** Asserts wrong usage, likewise. */
  public void misused(String... parts) {
    refused(2, parts);
  }

  private void refused(int expected, String... parts) {
    assertThat(err).contains(parts).doesNotContain("Exception", "\tat ", "a fault in joinreach");
    assertThat(out).isEmpty();
    assertThat(status).as(err).isEqualTo(expected);
  }
}
