package io.joinreach.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.v1.IndexInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How changes are found when a poll cannot look at every file: each way on its own. */
@EnabledOnOs(OS.LINUX)
class NoticingTest {
  private static final Sample OLD = Sample.random(1, 200);
  private static final Sample NEW = Sample.random(2, 200);

  @TempDir Path folder;
  @TempDir Path elsewhere;

  private static Served withoutSweep(Path source) throws IOException {
    return new Served(source, options -> options.pollFiles(0));
  }

  private static void relink(Path link, Path target) throws IOException {
    Files.move(Files.createSymbolicLink(link.resolveSibling("link"), target), link, ATOMIC_MOVE);
  }

  private Path folderOf(String name, Sample sample) throws IOException {
    Path made = Files.createDirectory(elsewhere.resolve(name));
    sample.writeTo(made.resolve("a.jri"));
    return made;
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfSwapIsNotifiedForAFolderAndForANamedFile(Swap swap) throws Exception {
    Swap.layOut(folder, OLD);
    try (Served ofFolder = withoutSweep(folder);
        Served ofFile = withoutSweep(folder.resolve("a.jri"))) {
      for (Sample next : new Sample[] {NEW, OLD, NEW}) {
        swap.apply(folder, next);
        ofFolder.awaitVersion(next);
        ofFile.awaitVersion(next);
      }
    }
  }

  @Test
  void aLinkIsFollowedToOtherFoldersAndWhileItLeadsNowhere() throws Exception {
    Path current = Files.createSymbolicLink(elsewhere.resolve("current"), folderOf("one", OLD));
    Files.createSymbolicLink(folder.resolve("a.jri"), folder.relativize(current.resolve("a.jri")));
    Files.createSymbolicLink(folder.resolve("loop.jri"), Path.of("nowhere.jri"));
    try (Served served = withoutSweep(folder)) {
      relink(current, folderOf("two", NEW));
      served.awaitVersion(NEW);
      Path file = OLD.writeTo(elsewhere.resolve("two/a.jri"));
      served.awaitVersion(OLD);
      Files.delete(file);
      Served.await("removal", () -> served.client.indexes().isEmpty());
      NEW.writeTo(file);
      served.awaitVersion(NEW);

      relink(folder.resolve("loop.jri"), Path.of("loop.jri"));
      served.awaitLoadError("loop.jri");
    }
  }

  @Test
  void aServedFolderThatIsSwappedForAnotherIsWatchedAgain() throws Exception {
    Path source = Files.move(folderOf("one", OLD), folder.resolve("served"));
    try (Served served = withoutSweep(source)) {
      Files.move(source, folder.resolve("former"));
      Files.move(folderOf("two", NEW), source);
      served.awaitVersion(NEW);
      OLD.writeTo(source.resolve("a.jri"));
      served.awaitVersion(OLD);
    }
  }

  /**
   * A write through another hard link raises no event in the folder, like one from another host.
   */
  @Test
  void theSweepFindsAWriteThatNothingAnnounces() throws Exception {
    for (int number = 0; number < 7; number++) {
      OLD.writeTo(folder.resolve(number + ".jri"));
    }
    Path other = Files.createLink(elsewhere.resolve("same"), folder.resolve("5.jri"));
    try (Served served = new Served(folder, options -> options.pollFiles(2))) {
      for (Sample next : new Sample[] {NEW, OLD}) {
        next.writeTo(other);
        Served.await(
            "the swap", () -> served.client.indexes().get(5).getVersion().equals(next.version()));
      }
    }
  }

  @Test
  void aReloadOfOneIndexHidesNoNewFileFromThePolls() throws Exception {
    OLD.writeTo(folder.resolve("a.jri"));
    try (Served served = withoutSweep(folder)) {
      NEW.writeTo(folder.resolve("b.jri"));
      served.client.reload("a");
      served.awaitVersion(NEW);
      assertThat(served.client.indexes()).map(IndexInfo::getName).containsExactly("a", "b");
    }
  }
}
