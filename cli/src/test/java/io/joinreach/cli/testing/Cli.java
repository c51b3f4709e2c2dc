package io.joinreach.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.Main;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.server.JoinReachServer;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the command line in this JVM. An argument is any object, or a collection of arguments. */
public final class Cli {
  private Cli() {}

  public static Outcome run(Object... args) {
    return runWith(Map.of(), false, args);
  }

  /** Runs a command on an index file and on a server of it, which must give the same outcome. */
  public static Outcome runOnFileAndServer(
      String command, Path index, JoinReachServer server, Object... args) {
    String name = index.getFileName().toString().replace(".jri", "");
    Outcome fromFile = run(command, index, List.of(args));
    assertThat(run(command, "grpc://" + server.address() + "/" + name, List.of(args)))
        .isEqualTo(fromFile);
    return fromFile;
  }

  public static Outcome runWith(Map<String, String> environment, boolean onScreen, Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status = Main.run(Terminal.over(out, err, environment, onScreen, onScreen), words(args));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static String[] words(Object... args) {
    return Arrays.stream(args)
        .flatMap(arg ->
            arg instanceof Collection<?> many ? Stream.of(words(many.toArray())) : Stream.of(arg))
        .map(String::valueOf)
        .toArray(String[]::new);
  }
}
