package io.joinreach.cli;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import java.text.Normalizer;
import picocli.CommandLine.TypeConversionException;

/** The argument of a flag that concerns one graph, {@code NAME=VALUE}. The value may hold "=". */
record Named(String name, String value) {
  static Named parse(String argument) {
    int equals = argument.indexOf('=');
    if (DatabaseUrl.recognises(argument)
        && argument.substring(0, Math.max(equals, 0)).contains("/")) {
      throw new TypeConversionException(
          "a database's URL needs a name and an equals sign before it");
    }
    if (equals < 1 || equals == argument.length() - 1) {
      throw new TypeConversionException(
          "'" + argument + "' needs a graph's name, an equals sign and a value");
    }
    return new Named(normal(argument.substring(0, equals)), argument.substring(equals + 1));
  }

  /** A graph's name as an index stores it. */
  static String normal(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
