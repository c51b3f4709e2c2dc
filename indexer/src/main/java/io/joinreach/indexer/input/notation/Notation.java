package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import java.io.IOException;
import java.util.List;

/** A language in which a graph is written down. To add one, list it here and in {@link Format}. */
public interface Notation {
  Format format();

  /** Whether the head of a text is in this language. */
  boolean recognises(DecodedText text, Input input);

  ArcList read(DecodedText text, Names names, Input input) throws IOException;

  /** In the order in which they are tried. */
  static List<Notation> all() {
    return List.of(
        new GraphMlReader.GraphMl(),
        new DotReader.Dot(),
        new OboReader.Obo(),
        new NewickReader.Newick());
  }
}
