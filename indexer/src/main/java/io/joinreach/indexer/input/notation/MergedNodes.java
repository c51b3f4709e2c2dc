package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import java.util.List;
import java.util.regex.Pattern;

/** Bazel's query draws targets that have the same neighbours as one node, with a line for each. */
final class MergedNodes {
  private static final String LINE_BREAK = "\\n";
  private static final Pattern TARGET =
      Pattern.compile("(?:@{1,2}[\\w.+~-]*+)?//[^:\\s]*+(?::.++)?");
  private static final Pattern OMISSION = Pattern.compile("\\.\\.\\.and \\d++ more items?");

  private MergedNodes() {}

  /** The targets of such a node, or else the node itself. */
  static List<String> split(long line, String id, Input input) throws InputException {
    if (!id.contains(LINE_BREAK) || !(id.startsWith("//") || id.startsWith("@"))) {
      return List.of(id);
    }
    List<String> lines = List.of(id.split(Pattern.quote(LINE_BREAK), -1));
    if (OMISSION.matcher(lines.getLast()).matches()) {
      throw input.error(
          line,
          "Bazel has left out some of the targets of this node",
          "run its query again with --nograph:factored");
    }
    if (!lines.stream().allMatch(TARGET.asMatchPredicate())) {
      return List.of(id);
    }
    input.note("nodes that list several Bazel targets are split");
    return lines;
  }
}
