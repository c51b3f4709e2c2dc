package io.joinreach.server.call;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WireTest {
  @Test
  void writesTheBytesThatProtobufWould() {
    Random random = new Random(1);
    Wire wire = new Wire();
    for (int round = 0; round < 200; round++) {
      int[] ids =
          random
              .ints(1 + random.nextInt(1 << random.nextInt(16)))
              .map(id -> id >>> (1 + random.nextInt(31)))
              .toArray();
      String name = "é".repeat(random.nextInt(1 << random.nextInt(16)));
      long tag = random.nextLong() >> random.nextInt(64);

      wire.truncate(0);
      int start = wire.open(LookupResponse.RESULTS_FIELD_NUMBER);
      wire.text(LookupResult.VERTICES_FIELD_NUMBER, name);
      wire.ids(LookupResult.IDS_FIELD_NUMBER, ids, 0, ids.length);
      wire.number(LookupResult.TAG_FIELD_NUMBER, tag);
      wire.close(start);

      LookupResponse.Builder expected = LookupResponse.newBuilder();
      expected
          .addResultsBuilder()
          .addVertices(name)
          .addAllIds(Arrays.stream(ids).boxed().toList())
          .setTag(tag);
      assertThat(Arrays.copyOf(wire.array(), wire.size()))
          .isEqualTo(expected.build().toByteArray());
    }
  }
}
