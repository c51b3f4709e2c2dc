package io.joinreach.server;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.stub.BlockingClientCall;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.ReloadOutcome;
import io.joinreach.v1.ReloadResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwapTest {
  private static final Sample OLD = Sample.random(1, 200);
  private static final Sample NEW = Sample.random(2, 200);
  private static final Duration NEVER = Duration.ofDays(1);

  @TempDir Path folder;

  private static void assertServes(Served served, Sample sample) throws Exception {
    List<ListPredecessorsResponse> batches =
        served.client.batches(predecessorsOf(sample.name(sample.heaviest())));
    assertThat(batches.getFirst().getVersion()).isEqualTo(sample.version());
    assertThat(names(batches))
        .containsExactlyInAnyOrderElementsOf(sample.predecessors(sample.heaviest()));
  }

  @ParameterizedTest
  @CsvSource({"RENAME, false", "COPY_OVER, false", "DATA_LINK, false", "RENAME, true"})
  void aSlowStreamFinishesOnItsVersionWhichIsThenUnmapped(Swap swap, boolean inPlace)
      throws Exception {
    Sample large = Sample.large();
    try (Served served =
        new Served(Swap.layOut(folder, large), options -> options.mapInPlace(inPlace))) {
      BlockingClientCall<?, ListPredecessorsResponse> slow =
          served.client.open(predecessorsOf(large.name(large.size() - 1)));
      List<ListPredecessorsResponse> batches = new ArrayList<>(List.of(slow.read()));

      swap.apply(folder, NEW);
      served.awaitVersion(NEW);
      assertServes(served, NEW);
      assertThat(served.metric("mapped_versions")).isEqualTo(2);

      batches.addAll(readAll(slow));
      assertThat(batches).allMatch(batch -> batch.getVersion().equals(large.version()));
      assertThat(names(batches).size()).isEqualTo(large.size());
      assertThat(
              new HashSet<>(names(batches))
                  .equals(new HashSet<>(large.predecessors(large.size() - 1))))
          .isTrue();
      served.awaitMetric("mapped_versions", 1);
    }
  }

  @Test
  void anOpenLookupStreamMovesToTheNewVersionAndPinsNothing() throws Exception {
    try (Served served = new Served(Swap.layOut(folder, OLD))) {
      BlockingClientCall<LookupRequest, LookupResponse> call = served.client.stub().lookup();
      call.write(LookupRequest.getDefaultInstance());
      assertThat(call.read().getVersion()).isEqualTo(OLD.version());

      Swap.RENAME.apply(folder, NEW);
      served.awaitVersion(NEW);
      served.awaitMetric("mapped_versions", 1);
      call.write(LookupRequest.getDefaultInstance());
      assertThat(call.read().getVersion()).isEqualTo(NEW.version());
    }
  }

  @Test
  void anAbandonedCopyIsReportedAndTheLastGoodVersionServesOn() throws Exception {
    Path file = OLD.writeTo(folder.resolve("a.jri"));
    try (Served served = new Served(file)) {
      Files.write(file, Arrays.copyOf(NEW.bytes(), NEW.bytes().length / 2));
      served.awaitLoadError("cut");
      assertServes(served, OLD);
      assertThat(served.client.index().getLastLoadError()).contains(file.toString());
      assertThat(served.client.health()).isEqualTo(ServingStatus.SERVING);
      served.awaitLog("WARN refused index index=a serving=" + OLD.version());
      served.awaitMetric("last_load_failed{index=\"a\"}", 1);

      NEW.writeTo(file);
      served.awaitVersion(NEW);
      served.awaitMetric("last_load_failed{index=\"a\"}", 0);
    }
  }

  @Test
  void bitFlipsAndCutsThroughoutTheFileAreAllRefused() throws Exception {
    Path file = OLD.writeTo(folder.resolve("a.jri"));
    byte[] whole = NEW.bytes();
    Random random = new Random(3);
    try (Served served = new Served(file, options -> options.pollInterval(NEVER))) {
      for (int at = 0;
          at < whole.length;
          at += at < 70 || at > whole.length - 400 ? 5 : whole.length / 150) {
        byte[] flipped = whole.clone();
        flipped[at] ^= (byte) (1 << random.nextInt(8));
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
          Files.write(file, damaged);
          ReloadResult result = served.client.reload("a").getFirst();
          assertThat(result.getOutcome())
              .as("byte %d", at)
              .isEqualTo(ReloadOutcome.RELOAD_OUTCOME_FAILED);
          assertThat(result.getError()).startsWith(file.toString()).doesNotContain("Exception");
        }
      }
      assertServes(served, OLD);
      assertThat(served.metric("mapped_versions")).isEqualTo(1);
    }
  }

  @Test
  void aDamagedFileThatWasNamedFailsTheStart() throws Exception {
    Path file = Files.write(folder.resolve("a.jri"), Arrays.copyOf(OLD.bytes(), 1000));
    assertThatThrownBy(() -> new Served(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(file.toString(), "cut", "joinreach index");
  }

  @Test
  void aFolderIsNotServingUntilAnIndexLoadsAndAgainOnceItIsRemoved() throws Exception {
    Path file = folder.resolve("a.jri");
    try (Served served = new Served(folder)) {
      Client client = served.client;
      assertThat(client.health()).isEqualTo(ServingStatus.NOT_SERVING);
      failure(UNAVAILABLE, () -> client.count("x"));

      Files.writeString(file, "from,to\n".repeat(50));
      served.awaitLoadError("not a joinreach index");
      assertThat(failure(UNAVAILABLE, () -> client.count("x")).getMessage())
          .contains("not a joinreach index");
      assertThat(client.health()).isEqualTo(ServingStatus.NOT_SERVING);

      OLD.writeTo(file);
      Served.await("health", () -> client.health() == ServingStatus.SERVING);
      assertServes(served, OLD);

      Files.delete(file);
      Served.await("removal", () -> client.health() == ServingStatus.NOT_SERVING);
      assertThat(client.indexes()).isEmpty();
      failure(NOT_FOUND, () -> client.list(predecessorsOf("x").setIndex("a")));
      served.awaitMetric("mapped_versions", 0);
      assertThat(served.metrics()).doesNotContain("index=");
    }
  }

  @Test
  void aReadOnlyFolderIsServedAndLeftUntouched(@TempDir Path scratch) throws Exception {
    Path file = OLD.writeTo(folder.resolve("a.jri"));
    FileTime past = FileTime.fromMillis(1000);
    Files.setLastModifiedTime(
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--")), past);
    Files.setLastModifiedTime(
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-xr-xr-x")), past);
    try (Served served = new Served(folder, options -> options.scratchDirectory(scratch))) {
      assertServes(served, OLD);
      // Root may write anyway, so the times are the evidence.
      assertThat(List.of(Files.getLastModifiedTime(file), Files.getLastModifiedTime(folder)))
          .containsOnly(past);
      assertThat(scratch).isEmptyDirectory();
    } finally {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  @Test
  void aLoadThatScratchSpaceRefusedIsTriedAgain(@TempDir Path parent) throws Exception {
    Path scratch = Files.createDirectory(parent.resolve("scratch"));
    try (Served served =
        new Served(Swap.layOut(folder, OLD), options -> options.scratchDirectory(scratch))) {
      Files.delete(scratch);
      Swap.RENAME.apply(folder, NEW);
      served.awaitLoadError("--scratch-dir");
      assertServes(served, OLD);

      Files.createDirectory(scratch);
      served.awaitVersion(NEW);
    }
  }

  @Test
  void reloadActsAtOnceAndReportsEachOutcome() throws Exception {
    for (String name : List.of("broken", "gone", "new", "same")) {
      OLD.writeTo(folder.resolve(name + ".jri"));
    }
    try (Served served = new Served(folder, options -> options.pollInterval(NEVER))) {
      Files.write(folder.resolve("broken.jri"), new byte[0]);
      Files.delete(folder.resolve("gone.jri"));
      NEW.writeTo(folder.resolve("new.jri"));

      long loadedAt = served.client.indexes().getLast().getLoadedAtUnixMillis();
      List<ReloadResult> results = served.client.reload("");
      assertThat(served.client.indexes().getLast().getLoadedAtUnixMillis()).isEqualTo(loadedAt);
      assertThat(results)
          .map(ReloadResult::getOutcome)
          .containsExactly(
              ReloadOutcome.RELOAD_OUTCOME_FAILED,
              ReloadOutcome.RELOAD_OUTCOME_REMOVED,
              ReloadOutcome.RELOAD_OUTCOME_LOADED,
              ReloadOutcome.RELOAD_OUTCOME_UNCHANGED);
      assertThat(results)
          .map(ReloadResult::getVersion)
          .containsExactly(OLD.version(), "", NEW.version(), OLD.version());
      assertThat(results.getFirst().getError()).contains("empty");
      failure(NOT_FOUND, () -> served.client.reload("gone"));
    }
  }
}
