package io.joinreach.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;

/** The indexes that tests share. */
final class Packages {
  /** Everything that depends on tls, and tls. */
  static final Where USERS = Where.of("pred(depends, tls)");

  private Packages() {}

  /** shop and blog use tls through http, shop through db too, and docs does not. */
  static IndexBuilder small() {
    IndexBuilder builder = new IndexBuilder();
    builder
        .graph("depends")
        .arc("shop", "http")
        .arc("shop", "db")
        .arc("blog", "http")
        .arc("http", "tls")
        .arc("db", "tls")
        .vertex("docs");
    builder
        .ranking("built")
        .score("http", LocalDate.of(2025, 1, 10))
        .score("shop", LocalDate.of(2025, 2, 1))
        .score("tls", LocalDate.of(2025, 3, 10))
        .score("blog", LocalDate.of(2025, 4, 1));
    builder.property("label").value("tls", "Transport security").value("shop", "Web");
    builder.property("label").value("blog", "Web");
    builder.property("team").value("shop", "sales").value("shop", "web").value("blog", "web");
    return builder;
  }

  /** Writes an index in which so many packages, "PREFIX0" and on, use tls. Returns its version. */
  static String writeUsers(Path file, String prefix, int count) throws IOException {
    IndexBuilder builder = new IndexBuilder();
    for (int i = 0; i < count; i++) {
      builder.graph("depends").arc(prefix + i, "tls");
    }
    return builder.write(file);
  }
}
