package io.joinreach.core.question;

import io.joinreach.core.query.InvalidQueryException;
import org.jspecify.annotations.Nullable;

/** How a page token names its version, for one who has several versions to choose from. */
public record VersionMark(long hash) {
  /** The mark that the tokens of a version carry. */
  public static VersionMark ofVersion(String version) {
    return new VersionMark(Fingerprint.ofVersion(version));
  }

  /** The mark in a token, or null if the text is empty or a {@link Pager} would refuse it. */
  public static @Nullable VersionMark inToken(String pageToken) {
    try {
      return pageToken.isEmpty() ? null : new VersionMark(PageToken.parse(pageToken).version());
    } catch (InvalidQueryException _) {
      return null;
    }
  }
}
