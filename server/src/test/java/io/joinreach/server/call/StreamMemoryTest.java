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
    memory.hold(first, 40, false);
    memory.hold(second, 40, false);
    memory.hold(first, 40, false);
    memory.hold(third, 40, false);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(80);
  }

  @Test
  void aCallThatCouldNeverFitHarmsNoOther() {
    memory.hold(first, 40, false);
    memory.hold(second, 101, false);
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(40);
  }

  @Test
  void aRequestEvictsStalledCallsButNoneThatIsBeingAnswered() {
    memory.hold(first, 40, true);
    memory.hold(second, 40, false);
    assertThat(memory.admit(third, 60)).isTrue();
    assertThat(memory.admit(third, 61)).isFalse();
    assertThat(evicted).containsExactly("second");
    assertThat(memory.total()).isEqualTo(40);
  }

  @Test
  void requestsAreRefusedUntilEvictedCallsLetGo() {
    memory.hold(first, 60, false);
    memory.hold(second, 60, false);
    assertThat(memory.admit(third, 60)).isTrue();
    assertThat(memory.admit(third, 61)).isFalse();
    memory.release(first);
    assertThat(memory.admit(third, 61)).isTrue();
  }
}
