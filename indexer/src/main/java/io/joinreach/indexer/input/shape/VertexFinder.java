package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertex that a row of a property names. As in {@link Spellings}, {@code 12.0} is {@code
 * 12} unless it has company such as {@code 12.1}.
 */
final class VertexFinder {
  private final Input input;
  private final boolean loose;
  private boolean anyDotted;
  private @Nullable String firstFloat;
  private long firstFloatLine;

  VertexFinder(Input input) {
    this.input = input;
    this.loose = input.is(InputOption.IDS, "loose");
  }

  /** The vertex, or -1. */
  int find(long line, String name) throws InputException {
    int vertex = input.findVertex(name);
    if (vertex >= 0 || input.is(InputOption.IDS, "exact")) {
      return vertex;
    }
    String whole = IdText.ofFloat(name);
    if (whole == null) {
      anyDotted |= Spellings.isDotted(name);
    } else {
      Spellings.refuseRounded(line, name, whole, input);
      vertex = input.findVertex(whole);
    }
    if (vertex >= 0 && firstFloat == null) {
      firstFloat = name;
      firstFloatLine = line;
      anyDotted |= hasDottedVertex();
      input.note("ids such as %s are read as %s".formatted(name, whole));
    }
    if (anyDotted && firstFloat != null && !loose) {
      throw input.error(
          firstFloatLine,
          "cannot tell whether %s is the vertex %s"
              .formatted(Wording.quote(firstFloat), IdText.ofFloat(firstFloat)),
          "if it is, use %s; if not, %s"
              .formatted(
                  input.flag(InputOption.IDS, "loose"), input.flag(InputOption.IDS, "exact")));
    }
    return vertex;
  }

  private boolean hasDottedVertex() {
    Names names = input.vertices();
    return IntStream.range(0, names.size())
        .anyMatch(vertex -> names.contains(vertex, '.') && Spellings.isDotted(names.name(vertex)));
  }
}
