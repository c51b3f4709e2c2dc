package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Writes a test's text to a file whose name says nothing of its format, and reads it. */
abstract class InputTestCase {
  @TempDir Path folder;

  private int files;

  Path file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  Path file(byte[] content) throws IOException {
    return file("input" + files++, content);
  }

  Path file(String content) throws IOException {
    return file(content.getBytes(UTF_8));
  }

  /** Flags are written as {@code --header yes}. */
  Read graph(String content, String... flags) throws IOException {
    return Read.of(with(InputSpec.graph("g", file(content)), flags));
  }

  Read ranking(String content, String... flags) throws IOException {
    return Read.of(with(InputSpec.ranking("r", file(content)), flags));
  }

  /** The text must stop the reading, with a message that has these parts. */
  Stop graphStops(String content, String... parts) throws IOException {
    return Stop.of(InputSpec.graph("g", file(content)), parts);
  }

  Stop rankingStops(String content, String... parts) throws IOException {
    return Stop.of(InputSpec.ranking("r", file(content)), parts);
  }

  /** JSON, with apostrophes for its quotation marks. */
  static String json(String text) {
    return text.replace('\'', '"');
  }

  static InputSpec with(InputSpec spec, String... flags) {
    InputSpec result = spec;
    for (String flag : flags) {
      String[] words = flag.split(" ", 2);
      result =
          flag.equals("--reverse")
              ? result.reversed()
              : result.with(
                  Stream.of(InputOption.values())
                      .filter(o -> o.flag().equals(words[0]))
                      .findFirst()
                      .orElseThrow(),
                  words[1]);
    }
    return result;
  }

  static void assertRefused(
      org.assertj.core.api.ThrowableAssert.ThrowingCallable reading, String... parts) {
    assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
  }
}
