package io.joinreach.cli.answer;

import io.joinreach.cli.source.StreamedAnswer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints answers in one format. An answer that is refused outright prints nothing. */
public interface AnswerPrinter {
  /** What comes between the values of one cell, in formats that have no lists. */
  String VALUE_SEPARATOR = "|";

  /** Prints an answer, beside the line of a batch file that asked for it, if one did. */
  void print(@Nullable String query, StreamedAnswer answer) throws IOException;

  /** Reports among the results that a line of a batch failed, or returns false if it cannot. */
  default boolean printError(String query, String message) throws IOException {
    return false;
  }
}
