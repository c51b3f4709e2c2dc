package io.joinreach.server.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StreamMemoryTest {
  private final List<String> evicted = new ArrayList<>();
  private final StreamMemory memory = new StreamMemory(100);
  private final StreamMemory.Holder first = () -> evicted.add("first");
  private final StreamMemory.Holder second = () -> evicted.add("second");
  private final StreamMemory.Holder third = () -> evicted.add("third");

  @Test
  void evictsTheCallThatHasGoneLongestWithoutProgress() {
    memory.hold(first, 40, false);
    memory.hold(second, 40, false);
    memory.hold(first, 40, false);
    memory.hold(third, 40, false);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(80);
  }

  @Test
  void evictsRefusedCallsBeforeLiveOnes() {
    memory.hold(first, 40, false);
    memory.hold(second, 40, true);
    memory.hold(third, 40, false);
    assertThat(evicted).containsExactly("second");
  }

  @Test
  void aCallThatCouldNeverFitHarmsNoOther() {
    memory.hold(first, 40, false);
    memory.hold(second, 101, false);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(40);
  }
}
