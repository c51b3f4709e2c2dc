package io.joinreach.cli.answer;

import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One result to a line, with a tab before each column that is shown. In a batch, the query and a
 * tab come before each.
 */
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
  public void result(String name, List<List<String>> cells) throws IOException {
    out.write(prefix.isEmpty() && cells.isEmpty() ? Text.line(name) : prefix + Text.field(name));
    for (List<String> values : cells) {
      out.write('\t' + Text.field(String.join(VALUE_SEPARATOR, values)));
    }
    out.write('\n');
  }

  @Override
  public void count(long count) throws IOException {
    result(Long.toString(count), List.of());
  }
}
