package io.joinreach.embedded;

import static io.joinreach.embedded.Packages.USERS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.LINUX;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class FollowingTest {
  /** More than a stream reads at once. */
  private static final int OLD_ANSWER = 2001;

  private static final int NEW_ANSWER = 11;

  @TempDir Path folder;
  @TempDir Path scratch;
  private Path file;
  private LocalOptions options;
  private String oldVersion;
  private String newVersion;
  private byte[] oldBytes;
  private byte[] newBytes;

  @BeforeEach
  void build() throws IOException {
    file = folder.resolve("users.jri");
    options = LocalOptions.defaults().copyTo(scratch).pollEvery(Duration.ofMillis(5));
    newVersion = Packages.writeUsers(file, "new", NEW_ANSWER - 1);
    newBytes = Files.readAllBytes(file);
    oldVersion = Packages.writeUsers(file, "old", OLD_ANSWER - 1);
    oldBytes = Files.readAllBytes(file);
  }

  @Test
  void writingOverTheFileChangesNothingUntilARefresh() throws IOException {
    try (LocalIndex index = LocalIndex.open(file, options)) {
      assertThat(index.refresh()).isFalse();
      Files.write(file, newBytes);
      assertThat(index.list(USERS)).hasSize(OLD_ANSWER).contains("old1999");
      assertThat(index.version()).isEqualTo(oldVersion);
      assertThat(index.refresh()).isTrue();
      assertThat(index.count(USERS)).isEqualTo(NEW_ANSWER);
      swapIn(newBytes);
      assertThat(index.refresh()).isFalse();
    }
  }

  @Test
  void aFollowedIndexTakesEachGoodVersionAndOutlastsTheRest() throws Exception {
    try (LocalIndex index = LocalIndex.follow(file, options)) {
      byte[] damaged = newBytes.clone();
      damaged[damaged.length / 8] ^= 1;
      swapIn(damaged);
      await(() -> failure(index).contains("the index is damaged"));
      assertThatIOException().isThrownBy(index::refresh).withMessageContaining("damaged");
      Files.delete(file);
      await(() -> failure(index).contains("no such file"));
      assertThat(index.count(USERS)).isEqualTo(OLD_ANSWER);

      Files.write(file, newBytes);
      await(() -> index.lastFailure().isEmpty());
      assertThat(index.version()).isEqualTo(newVersion);
      swapIn(oldBytes);
      await(() -> index.count(USERS) == OLD_ANSWER);
    }
  }

  @Test
  void aFileThatCouldNotBeCopiedIsTriedAgain() throws Exception {
    try (LocalIndex index = LocalIndex.follow(file, options)) {
      Files.delete(scratch);
      swapIn(newBytes);
      await(() -> failure(index).contains("choose another folder with LocalOptions.copyTo"));
      Files.createDirectory(scratch);
      await(() -> index.version().equals(newVersion));
    }
  }

  @Test
  void aCopyThatIsUnderWayIsLeftToFinish() throws IOException {
    Follower follower = new Follower(file, options);
    Files.write(file, new byte[100]);
    follower.poll();
    Files.write(file, newBytes);
    follower.poll();
    assertThat(follower.failure()).isNull();
    assertThat(follower.current().id()).isEqualTo(oldVersion);
    follower.poll();
    assertThat(follower.current().id()).isEqualTo(newVersion);
    follower.close();
  }

  @Test
  void anInterruptedRefreshIsNoFaultOfTheFile() throws IOException {
    try (LocalIndex index = LocalIndex.open(file, options)) {
      swapIn(newBytes);
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(index::refresh).isInstanceOf(InterruptedIOException.class);
        assertThat(index.check("old7", "tls")).isTrue();
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(index.lastFailure()).isEmpty();
      assertThat(index.refresh()).isTrue();
    }
  }

  @Test
  void whatIsNoIndexDoesNotOpen() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> LocalIndex.follow(folder))
        .withMessageContaining("is a folder");
    Files.writeString(file, "from,to\nshop,tls\n");
    assertThatIOException()
        .isThrownBy(() -> LocalIndex.open(file))
        .withMessageStartingWith(file + ": not a joinreach index");
  }

  @Test
  void writingOverAFileThatIsMappedInPlaceIsReportedUntilARefresh() throws IOException {
    try (LocalIndex index = LocalIndex.open(file, options.mapInPlace());
        PinnedIndex pinned = index.pinned();
        Stream<String> stream = index.stream(USERS)) {
      Files.write(file, newBytes);
      assertChanged(() -> index.count(USERS));
      assertChanged(() -> pinned.nameOf(0));
      assertChanged(stream::toList);

      assertThat(index.refresh()).isTrue();
      assertThat(index.list(USERS)).hasSize(NEW_ANSWER);
      assertChanged(() -> pinned.list(USERS));
    }
  }

  @Test
  void anAnswerInProgressPassesOnNothingThatIsReadAfterAWriteInPlace() throws IOException {
    try (LocalIndex index = LocalIndex.open(file, options.mapInPlace())) {
      List<String> whole = index.list(USERS);
      assertThat(whole).hasSize(OLD_ANSWER);
      List<String> names = new ArrayList<>();
      assertChanged(() -> index.forEach(USERS, name -> addAndOverwrite(names, name)));
      assertThat(names).isNotEmpty().isEqualTo(whole.subList(0, names.size()));
    }
    Files.write(file, oldBytes);
    try (LocalIndex index = LocalIndex.open(file, options.mapInPlace());
        PinnedIndex pinned = index.pinned()) {
      List<Integer> whole = Arrays.stream(pinned.listIds(USERS)).boxed().toList();
      List<Integer> ids = new ArrayList<>();
      assertChanged(() -> pinned.forEachId(USERS, id -> addAndOverwrite(ids, id)));
      assertThat(ids).isNotEmpty().isEqualTo(whole.subList(0, ids.size()));
    }
  }

  private <T> void addAndOverwrite(List<T> results, T result) {
    if (results.isEmpty()) {
      assertThatNoException().isThrownBy(() -> Files.write(file, new byte[oldBytes.length]));
    }
    results.add(result);
  }

  private void assertChanged(ThrowingCallable question) {
    assertThatThrownBy(question)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(file + ": the file changed");
  }

  @Test
  void aPageTokenOutlastsASwapOnlyOnAPin() throws IOException {
    try (LocalIndex index = LocalIndex.open(file, options.mapInPlace());
        PinnedIndex pinned = index.pinned()) {
      Where rest = USERS.after(index.page(USERS.limit(1)).nextPageToken().orElseThrow());
      swapIn(newBytes);
      index.refresh();
      assertThat(pinned.list(rest)).hasSize(OLD_ANSWER - 1);
      assertThatThrownBy(() -> index.page(rest))
          .isInstanceOfSatisfying(
              RefusedQuestionException.class,
              e ->
                  assertThat(e.fault()).isEqualTo(RefusedQuestionException.Fault.STALE_PAGE_TOKEN));
    }
  }

  @Test
  @EnabledOnOs(LINUX)
  void aVersionIsUnmappedWhenItsLastAnswerAndPinHaveEnded() throws IOException {
    LocalIndex index = LocalIndex.open(file, options);
    PinnedIndex pinned = index.pinned();
    List<Stream<String>> closedEarly =
        Stream.generate(() -> index.stream(USERS)).limit(AskerPool.SEATS).toList();
    Stream<String> withoutASeat = index.stream(USERS);
    swapIn(newBytes);
    index.refresh();
    assertThat(mappedCopies()).isEqualTo(2);
    index.close();
    assertThat(mappedCopies()).isEqualTo(1);
    assertThat(pinned.count(USERS)).isEqualTo(OLD_ANSWER);
    pinned.close();
    pinned.close();
    closedEarly.forEach(Stream::close);
    assertThat(mappedCopies()).isEqualTo(1);
    assertThat(withoutASeat.toList()).hasSize(OLD_ANSWER);
    assertThat(mappedCopies()).isZero();
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(LINUX)
  void aForgottenStreamLetsGoWhenItIsCollected() throws Exception {
    try (LocalIndex index = LocalIndex.open(file, options)) {
      assertThat(index.stream(USERS).findFirst()).isPresent();
    }
    await(() -> {
      System.gc();
      return mappedCopies() == 0;
    });
  }

  @Test
  void useAfterCloseIsAClearError() throws IOException {
    LocalIndex index = LocalIndex.follow(file, options);
    PinnedIndex pinned = index.pinned();
    Stream<String> stream = index.stream(USERS);
    Iterator<String> names = stream.iterator();
    stream.close();
    pinned.close();
    index.close();
    index.close();
    String closed = file + ": the index is closed; open it again to ask it";
    assertThatIllegalStateException().isThrownBy(() -> index.list(USERS)).withMessage(closed);
    assertThatIllegalStateException().isThrownBy(index::refresh).withMessage(closed);
    assertThatIllegalStateException().isThrownBy(index::pinned).withMessage(closed);
    assertThatIllegalStateException()
        .isThrownBy(() -> pinned.idOf("tls"))
        .withMessageContaining("this pin is closed");
    assertThatIllegalStateException()
        .isThrownBy(() -> names.forEachRemaining(_ -> {}))
        .withMessageContaining("the stream is closed");
  }

  @Test
  @EnabledOnOs(LINUX)
  void readersGetWholeAnswersOfOneVersionThroughSwapsAndAClose() throws Exception {
    LocalIndex index = LocalIndex.open(file, options);
    List<String> oldAnswer = index.list(USERS);
    swapIn(newBytes);
    index.refresh();
    Set<List<String>> answers = Set.of(oldAnswer, index.list(USERS));
    AtomicInteger rounds = new AtomicInteger();
    List<Future<?>> readers = new ArrayList<>();
    try (ExecutorService threads = Executors.newCachedThreadPool();
        index) {
      for (int i = 0; i < 4; i++) {
        readers.add(threads.submit(() -> readUntilClosed(index, answers, rounds)));
      }
      for (int swap = 0; swap < 40; swap++) {
        swapIn(swap % 2 == 0 ? oldBytes : newBytes);
        assertThat(index.refresh()).isTrue();
        int before = rounds.get();
        await(() -> rounds.get() > before || readers.stream().anyMatch(Future::isDone));
      }
    }
    for (Future<?> reader : readers) {
      reader.get();
    }
    assertThat(mappedCopies()).isZero();
  }

  private static void readUntilClosed(
      LocalIndex index, Set<List<String>> answers, AtomicInteger rounds) {
    try {
      while (true) {
        assertThat(index.list(USERS)).isIn(answers);
        assertThat(index.stream(USERS).toList()).isIn(answers);
        try (PinnedIndex pinned = index.pinned()) {
          assertThat(pinned.listIds(USERS)).hasSize((int) pinned.count(USERS));
        }
        rounds.incrementAndGet();
      }
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageContaining("the index is closed");
    }
  }

  private void swapIn(byte[] content) throws IOException {
    Files.move(Files.write(folder.resolve("next"), content), file, ATOMIC_MOVE);
  }

  private long mappedCopies() throws IOException {
    String copies = scratch.toRealPath().toString();
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(copies))
        .count();
  }

  private static String failure(LocalIndex index) {
    return index.lastFailure().map(Throwable::getMessage).orElse("");
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(2);
    }
  }
}
