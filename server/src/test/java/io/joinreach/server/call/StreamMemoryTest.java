package io.joinreach.server.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamMemoryTest {
  private final List<String> evicted = new ArrayList<>();
  private final StreamMemory memory = new StreamMemory(100);
  private final StreamMemory.Holder first = _ -> evicted.add("first");
  private final StreamMemory.Holder second = _ -> evicted.add("second");
  private final StreamMemory.Holder third = _ -> evicted.add("third");

  @Test
  void evictsTheCallThatHasGoneLongestWithoutProgress() {
    memory.hold(first, 40);
    memory.hold(second, 40);
    memory.hold(first, 40);
    memory.hold(third, 40);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(80);
  }

  @Test
  void aCallThatCouldNeverFitHarmsNoOther() {
    memory.hold(first, 40);
    memory.hold(second, 101);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(40);
  }
}
