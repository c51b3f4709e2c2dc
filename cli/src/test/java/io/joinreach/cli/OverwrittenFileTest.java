package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A command's index file is replaced at the moment when the command first prints something. */
class OverwrittenFileTest {
  private static final int CHAIN = 5000;
  private static final String LAST = Fixtures.chainName(CHAIN - 1);
  private static final String CHANGED = "the file changed while it was being read";

  enum Overwrite {
    COPY {
      @Override
      void apply(Path file, byte[] other) throws IOException {
        Files.write(file, other);
      }
    },
    COPY_THAT_KEEPS_THE_TIME {
      @Override
      void apply(Path file, byte[] other) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, other), time);
      }
    },
    COPY_THAT_HAS_ONLY_TRUNCATED {
      @Override
      void apply(Path file, byte[] other) throws IOException {
        Files.write(file, new byte[0]);
      }
    },
    UNFINISHED_WRITE_IN_PLACE {
      @Override
      void apply(Path file, byte[] other) throws IOException {
        Files.write(file, new byte[other.length / 2], WRITE);
      }
    },
    COPY_AFTER_A_RENAME {
      @Override
      void apply(Path file, byte[] other) throws IOException {
        Files.write(Files.move(file, file.resolveSibling("moved.jri"), ATOMIC_MOVE), other);
      }
    };

    abstract void apply(Path file, byte[] other) throws IOException;
  }

  private interface Change {
    void make() throws IOException;
  }

  @TempDir Path folder;
  private Path index;
  private byte[] original;

  /** As long as the original, with other names and another footer. */
  private byte[] other;

  @BeforeEach
  void build() throws IOException {
    index = Fixtures.chain(folder, CHAIN);
    original = Files.readAllBytes(index);
    other = original.clone();
    for (int i = 0; i < other.length; i++) {
      other[i] += (byte) (other[i] == 'a' || i > other.length - 24 ? 1 : 0);
    }
  }

  private List<List<Object>> longCommands() throws IOException {
    Path lines =
        Files.write(
            folder.resolve("lines"),
            IntStream.range(0, 1000).mapToObj(Fixtures::chainName).toList());
    return List.of(
        List.of("query", index, LAST),
        List.of("query", index, "--batch", lines, "--count"),
        List.of("export", index, "-o", "-"));
  }

  @ParameterizedTest
  @EnumSource
  void onlyWholeLinesOfTheOldAnswerPrecedeTheError(Overwrite overwrite) throws IOException {
    for (List<Object> command : longCommands()) {
      Files.write(index, original);
      String whole = Cli.run(command).succeeded().out();
      Outcome outcome = runWith(() -> overwrite.apply(index, other), false, command);
      assertThat(outcome.err())
          .as("%s", command)
          .startsWith("error: " + index + ": " + CHANGED)
          .hasLineCount(2);
      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.out()).endsWith("\n").hasSizeLessThan(whole.length());
      assertThat(whole.startsWith(outcome.out())).as("the start of the old answer").isTrue();
    }
  }

  @Test
  void aRenameOverTheFileAndANewLinkDisturbNothing() throws IOException {
    for (List<Object> command : longCommands()) {
      Files.write(index, original);
      Outcome undisturbed = Cli.run(command).succeeded();
      Change rename =
          () -> Files.move(Files.write(folder.resolve("next"), other), index, ATOMIC_MOVE);
      Change link = () -> Files.delete(Files.createLink(folder.resolve("link"), index));
      assertThat(runWith(link, false, command)).isEqualTo(undisturbed);
      assertThat(runWith(rename, false, command)).isEqualTo(undisturbed);
    }
  }

  /** On a screen, it prints its progress before its verdict. */
  @ParameterizedTest
  @EnumSource
  void aVerificationGivesNoVerdict(Overwrite overwrite) {
    runWith(() -> overwrite.apply(index, other), true, List.of("verify", index, "--deep"))
        .failed(CHANGED);
  }

  private static Outcome runWith(Change change, boolean onScreen, List<Object> command) {
    ByteArrayOutputStream tripwire =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            try {
              if (size() == 0) {
                change.make();
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            super.write(bytes, offset, length);
          }
        };
    ByteArrayOutputStream out = onScreen ? new ByteArrayOutputStream() : tripwire;
    ByteArrayOutputStream err = onScreen ? tripwire : new ByteArrayOutputStream();
    int status = Main.run(Terminal.over(out, err, Map.of(), false, onScreen), Cli.words(command));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
