package io.joinreach.benchmarks.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Writes generated graphs and rankings as input files. The same calls give the same files. */
public final class Generator {
  /** Names have one length at every size, so that sizes can be compared. */
  private static final int DIGITS = 8;

  /** Receives the arcs of a graph. */
  public interface ArcSink {
    void add(int from, int to);
  }

  private final Path folder;
  private final String prefix;

  public Generator(Path folder) {
    this(folder, "v");
  }

  /** Makes a generator whose names are {@code prefix} and a number. */
  public Generator(Path folder, String prefix) {
    this.folder = folder;
    this.prefix = prefix;
  }

  public String name(int vertex) {
    String digits = Integer.toString(vertex);
    return prefix + "0".repeat(Math.max(0, DIGITS - digits.length())) + digits;
  }

  /** Returns a number that looks random, below {@code bound}, and depends on the arguments only. */
  public static int scatter(int vertex, int seed, int bound) {
    return new SplittableRandom((long) seed << Integer.SIZE | vertex).nextInt(bound);
  }

  /**
   * Returns the parent, in {@link #tree}, of any vertex but the root, 0. It is a smaller number.
   */
  public static int parent(int vertex) {
    return scatter(vertex, 1, vertex);
  }

  public JoinFiles.Input graph(String name, Consumer<ArcSink> arcs) {
    Path file = folder.resolve(name + ".tsv");
    write(file, "from", "to", out -> arcs.accept((from, to) -> row(out, name(from), name(to))));
    return new JoinFiles.Input(name, false, file);
  }

  public JoinFiles.Input ranking(String name, int size, IntUnaryOperator score) {
    Path file = folder.resolve(name + ".tsv");
    write(
        file,
        "vertex",
        "score",
        out -> {
          for (int vertex = 0; vertex < size; vertex++) {
            row(out, name(vertex), Integer.toString(score.applyAsInt(vertex)));
          }
        });
    return new JoinFiles.Input(name, true, file);
  }

  /** A random recursive tree, with arcs from child to parent: shallow, like a taxonomy. */
  public JoinFiles.Input tree(String name, int size) {
    return graph(
        name,
        arcs -> {
          for (int vertex = 1; vertex < size; vertex++) {
            arcs.add(vertex, parent(vertex));
          }
        });
  }

  /** A DAG whose arcs join uniformly random pairs, from the smaller number to the larger. */
  public JoinFiles.Input randomDag(String name, int size, int arcCount, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return graph(
        name,
        arcs -> {
          for (int i = 0; i < arcCount; i++) {
            int one = random.nextInt(size);
            int other = (one + 1 + random.nextInt(size - 1)) % size;
            arcs.add(Math.min(one, other), Math.max(one, other));
          }
        });
  }

  private static void write(Path file, String left, String right, Consumer<Writer> rows) {
    try (Writer out = Files.newBufferedWriter(file)) {
      row(out, left, right);
      rows.accept(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void row(Writer out, String left, String right) {
    try {
      out.write(left + '\t' + right + '\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
