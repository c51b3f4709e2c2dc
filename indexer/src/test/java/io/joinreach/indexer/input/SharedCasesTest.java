package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputRole;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Inputs that release 1.0.0 misread or refused give the results that are kept beside the real data.
 */
@Tag("real-data")
class SharedCasesTest {
  private static Path folder() {
    return RealData.folder().resolveSibling("cases");
  }

  static Stream<Named<Map<String, Object>>> cases() throws IOException {
    try (JsonParser json =
        new JsonFactory().createParser(folder().resolve("cases.json").toFile())) {
      json.nextToken();
      List<Map<String, Object>> cases = cast(valueOf(json));
      return cases.stream().map(each -> Named.of((String) each.get("file"), each));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aCaseIsReadOrStopsAsItMust(Map<String, Object> expected) throws IOException {
    Path file = folder().resolve((String) expected.get("file"));
    InputSpec spec =
        expected.containsKey("order") ? InputSpec.ranking("g", file) : InputSpec.graph("g", file);
    List<String> flags = cast(expected.getOrDefault("flags", List.of()));
    for (int i = 0; i < flags.size(); i += 2) {
      spec =
          InputTestCase.with(spec, flags.get(i) + " " + flags.get(i + 1).substring("g=".length()));
    }
    Read read;
    try {
      read = Read.of(spec);
    } catch (InputException stop) {
      assertThat(expected.get("must")).as(stop.getMessage()).isEqualTo("read or stop");
      assertThat(stop.getMessage().lines())
          .hasSize(2)
          .first()
          .asString()
          .startsWith(file.toString());
      return;
    }
    if (spec.role() == InputRole.RANKING) {
      assertThat(read.ranks()).map(rank -> rank.split("=", -1)[0]).isEqualTo(expected.get("order"));
      assertThat(read.levels()).isEqualTo(read.ranks().size());
      return;
    }
    assertThat(read.vertices()).hasSize(Integer.parseInt((String) expected.get("vertices")));
    if (expected.containsKey("arcs")) {
      List<List<String>> arcs = cast(expected.get("arcs"));
      assertThat(read.arcs())
          .hasSameElementsAs(arcs.stream().map(arc -> String.join(">", arc)).toList());
    } else {
      assertThat(Set.copyOf(read.arcs()))
          .hasSize(Integer.parseInt((String) expected.get("arc_count")));
    }
  }

  private static Object valueOf(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(valueOf(json));
      }
      return items;
    }
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new HashMap<>();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        fields.put(key, valueOf(json));
      }
      return fields;
    }
    return json.getText();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object value) {
    return (T) value;
  }
}
