package io.joinreach.core.expression;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The expressions that this process read last, so that none is read twice. For any thread. */
public final class ParseCache {
  /** Trees take some tens of bytes for each character. */
  private static final int MAX_CHARACTERS = 2 * Parser.MAX_LENGTH;

  private static final Map<String, Expression> PARSED = new LinkedHashMap<>(16, 0.75f, true);
  private static int characters;

  private ParseCache() {}

  /** Does {@link Parser#parse}, unless that was done lately. */
  public static Expression parse(String text) {
    Expression parsed = find(text);
    if (parsed == null) {
      parsed = Parser.parse(text);
      keep(text, parsed);
    }
    return parsed;
  }

  private static synchronized @Nullable Expression find(String text) {
    return PARSED.get(text);
  }

  private static synchronized void keep(String text, Expression parsed) {
    characters += PARSED.put(text, parsed) == null ? text.length() : 0;
    for (Iterator<String> eldest = PARSED.keySet().iterator(); characters > MAX_CHARACTERS; ) {
      characters -= eldest.next().length();
      eldest.remove();
    }
  }
}
