package io.joinreach.indexer.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;

/** The formats in which a join graph is written. */
public enum ExportFormat {
  TSV,
  DOT,
  GRAPHML;

  /** The format that a file's extension suggests, and TSV if it suggests none. */
  public static ExportFormat suggestedBy(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".dot") || name.endsWith(".gv")) {
      return DOT;
    }
    return name.endsWith(".graphml") ? GRAPHML : TSV;
  }

  GraphWriter writer(Writer out, String steinerPrefix) throws IOException {
    return switch (this) {
      case TSV -> new TsvWriter(out);
      case DOT -> new DotWriter(out);
      case GRAPHML -> new GraphMlWriter(out, steinerPrefix);
    };
  }
}
