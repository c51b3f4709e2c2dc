package io.joinreach.cli.answer;

import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Text;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** One result to a line. In a batch, the query and a tab come before each. */
final class TextPrinter implements AnswerPrinter, StreamedAnswer.Sink {
  private final Writer out;
  private String prefix = "";

  TextPrinter(Terminal terminal) {
    out = terminal.out();
  }

  @Override
  public void print(@Nullable String query, StreamedAnswer answer) throws IOException {
    prefix = query == null ? "" : Text.line(query) + '\t';
    answer.writeTo(this);
  }

  @Override
  public void name(String name) throws IOException {
    out.write(prefix.isEmpty() ? Text.line(name) + '\n' : prefix + Text.field(name) + '\n');
  }

  @Override
  public void count(long count) throws IOException {
    name(Long.toString(count));
  }
}
