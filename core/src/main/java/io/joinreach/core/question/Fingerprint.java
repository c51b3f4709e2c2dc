package io.joinreach.core.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Hashes that are the same in every process and release, so that a page token works on any replica.
 */
final class Fingerprint {
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }

  static long ofVersion(String version) {
    return new Fingerprint().add(version).value();
  }

  /** Identifies the sequence of results, however it is paged and whatever is shown. */
  static long of(Question question) {
    String kind =
        question.subject() instanceof Question.Targeted targeted
            ? targeted.direction().name()
            : "WHERE";
    Fingerprint print = new Fingerprint();
    print.add(kind + " " + question.descending() + " " + question.excludeSelf());
    print.add(Objects.requireNonNullElse(question.orderBy(), ""));
    switch (question.subject()) {
      case Question.Targeted targeted -> print.add(targeted);
      case Question.Where where -> print.add(where);
    }
    return print.value();
  }

  private void add(Question.Targeted targeted) {
    add(targeted.vertex() == null ? "=" : textOf(targeted.vertex()));
    new TreeMap<>(targeted.targets()).forEach((graph, target) -> add(graph).add(textOf(target)));
  }

  private void add(Question.Where where) {
    add(where.expression());
    for (Map.Entry<String, Question.Values> each : new TreeMap<>(where.parameters()).entrySet()) {
      add("$" + each.getKey());
      each.getValue().texts().forEach(text -> add("=" + text));
      each.getValue().ids().forEach(id -> add("#" + id));
    }
  }

  private static String textOf(Question.Target target) {
    return switch (target) {
      case Question.ByName vertex -> "=" + vertex.name();
      case Question.ById vertex -> "#" + vertex.id();
      case Question.Bound bound -> "<" + bound.score();
      case Question.Any _ -> "*";
    };
  }

  private Fingerprint add(String part) {
    digest.update((part.length() + ":" + part).getBytes(UTF_8));
    return this;
  }

  private long value() {
    return ByteBuffer.wrap(digest.digest()).getLong();
  }
}
