package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An input that was refused, and the remedies that its message offers, to be applied as typed. */
record Stop(List<InputSpec> earlier, InputSpec spec, String message) {
  private static final Pattern FLAG =
      Pattern.compile("(--[a-z-]+) (?:'[a-z]+=((?:[^']|'\\\\'')*)'|[a-z]+=(\\S*[^\\s,;]))");

  static Stop of(InputSpec spec, String... parts) {
    return after(List.of(), spec, parts);
  }

  /** The input must stop the reading once others have been read. */
  static Stop after(List<InputSpec> earlier, InputSpec spec, String... parts) {
    Throwable refusal = catchThrowable(() -> read(earlier, spec));
    assertThat(refusal).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    return new Stop(earlier, spec, refusal.getMessage());
  }

  private static Read read(List<InputSpec> earlier, InputSpec spec) throws InputException {
    return Read.of(Stream.concat(earlier.stream(), Stream.of(spec)).toArray(InputSpec[]::new));
  }

  /** Each flag in the remedy, as {@link InputTestCase#with} takes it. */
  List<String> flags() {
    return FLAG.matcher(message.substring(message.indexOf('\n')))
        .results()
        .map(flag ->
            flag.group(1)
                + " "
                + (flag.group(2) == null ? flag.group(3) : flag.group(2).replace("'\\''", "'")))
        .toList();
  }

  /** Reads the input again with the remedy's flag at this place. */
  Read remedy(int place) throws InputException {
    return read(earlier, InputTestCase.with(spec, flags().get(place)));
  }

  /** Reads it again with the remedy's flag at this place, whose value stood for this one. */
  Read remedy(int place, String value) throws InputException {
    return read(
        earlier, InputTestCase.with(spec, flags().get(place).split(" ", 2)[0] + " " + value));
  }
}
