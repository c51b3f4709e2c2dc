package io.joinreach.indexer.input.bytes;

/** Java's temporary folder, as errors speak of it. */
final class TemporaryFolder {
  static final String REMEDY =
      "name a folder where you may write and run files, with JOINREACH_JAVA_OPTS=-Djava.io.tmpdir=DIR";

  private TemporaryFolder() {}

  static String path() {
    return System.getProperty("java.io.tmpdir");
  }
}
