package io.joinreach.cli.answer;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import java.io.IOException;

/** The output formats of {@code explain}. */
public enum ExplanationFormat {
  TEXT,
  JSON,
  DOT;

  public void print(Explanation explanation, Terminal terminal) throws IOException {
    ExplanationPrinter printer = new ExplanationPrinter(explanation);
    switch (this) {
      case TEXT -> printer.printText(terminal);
      case JSON -> printer.printJson(terminal);
      case DOT -> printer.printDot(terminal.out());
    }
  }

  public void print(Membership membership, Terminal terminal) throws IOException {
    MembershipPrinter printer = new MembershipPrinter(membership);
    switch (this) {
      case TEXT -> printer.printText(terminal);
      case JSON -> printer.printJson(terminal);
      case DOT -> printer.printDot(terminal.out());
    }
  }
}
