package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileWriter;
import io.joinreach.core.file.SectionWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an index file to write names to. */
abstract class NamesFixture {
  @TempDir Path directory;
  private IndexFileWriter file;
  private int sections;

  @BeforeEach
  void createFile() throws IOException {
    file = IndexFileWriter.create(directory.resolve("names.jri"), IndexFile.FORMAT);
  }

  @AfterEach
  void discardFile() throws IOException {
    file.close();
  }

  SectionWriter newSection() {
    return file.root().child("section" + sections++);
  }

  NameTable table(List<String> names) {
    SectionWriter out = newSection();
    NameSource source = source(names);
    NameTable.write(out, source, NameTable.sortedOrder(source));
    return NameTable.open(out.reader());
  }

  static NameSource source(List<String> names) {
    List<byte[]> encoded = names.stream().map(name -> name.getBytes(UTF_8)).toList();
    return new NameSource() {
      @Override
      public int size() {
        return encoded.size();
      }

      @Override
      public int length(int id) {
        return encoded.get(id).length;
      }

      @Override
      public void copy(int id, byte[] out, int offset) {
        System.arraycopy(encoded.get(id), 0, out, offset, length(id));
      }
    };
  }
}
