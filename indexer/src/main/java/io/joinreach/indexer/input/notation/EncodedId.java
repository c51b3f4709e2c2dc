package io.joinreach.indexer.input.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The GraphML id of a name that XML cannot hold, even escaped: the Steiner prefix, {@code name:}
 * and the name percent-encoded. A name that looks like such an id is encoded too, so an id can be
 * decoded wherever it stands.
 */
public final class EncodedId {
  /** The attribute that marks such a node. Only a document that declares it has encoded ids. */
  public static final String ATTRIBUTE = "encoded";

  private static final Pattern FORM = Pattern.compile("_++:name:([\\w.*%-]++)");

  private EncodedId() {}

  public static boolean isNeededFor(String name) {
    return !name.chars().allMatch(EncodedId::fitsXml)
        || (name.startsWith("_") && FORM.matcher(name).matches());
  }

  /** No real name may start with {@code steinerPrefix}. */
  public static String of(String name, String steinerPrefix) {
    return steinerPrefix + "name:" + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  /** The name that an id stands for, which is the id itself unless {@link #of} made it. */
  static String nameOf(String id) {
    Matcher form = FORM.matcher(id);
    try {
      String name = form.matches() ? URLDecoder.decode(form.group(1), UTF_8) : id;
      return isNeededFor(name) ? name : id;
    } catch (IllegalArgumentException _) {
      return id;
    }
  }

  private static boolean fitsXml(int c) {
    return c >= ' ' ? c < 0xFFFE : c == '\t' || c == '\n' || c == '\r';
  }
}
