package io.joinreach.server.security;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A set of bearer tokens, kept as SHA-256 digests. A candidate's digest is compared in full with
 * every one, so the time taken reveals neither a token's length nor its first bytes.
 */
final class Tokens {
  private static final Pattern PRINTABLE_ASCII = Pattern.compile("[!-~]+");

  private volatile List<byte[]> digests = List.of();

  /** Replaces the set with the lines of a file, less blank lines and {@code #} comments. */
  void replace(Path file, String text) throws IOException {
    List<byte[]> next = new ArrayList<>();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (!PRINTABLE_ASCII.matcher(line).matches()) {
        throw new IOException(
            "%s:%d: a token must be printable ASCII without spaces\n  put one token on each line"
                .formatted(file, i + 1));
      }
      next.add(digest(line));
    }
    digests = List.copyOf(next);
  }

  boolean isEmpty() {
    return digests.isEmpty();
  }

  boolean contains(byte[] digest) {
    boolean found = false;
    for (byte[] known : digests) {
      found |= MessageDigest.isEqual(known, digest);
    }
    return found;
  }

  static byte[] digest(String token) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }
}
