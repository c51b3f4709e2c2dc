package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.first;
import static io.joinreach.cli.clients.Chains.patientClient;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.SelectedRow;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.Retention;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One long answer, read in pages while two replicas swap its index again and again. */
@Timeout(300)
class SdkSwapsTest {
  private static final int SWAPS = 100;
  private static final int PAGE = 500;
  private static final int LENGTH = (SWAPS + 1) * PAGE;

  /** The second replica gets each file this many swaps after the first. */
  private static final int LAG = 3;

  @TempDir Path folder;

  /** A server, and the hand that gives it files. */
  private record Host(Path file, JoinReachServer server, JoinReachClient admin)
      implements AutoCloseable {
    static Host of(Path index, Path file) throws IOException {
      // The default period, stretched for a busy machine.
      var retention = new Retention(Duration.ofMinutes(5), Retention.DEFAULT.maxBytes(), false);
      var server =
          JoinReachServer.start(
              Fixtures.serving(Files.copy(index, file)).retention(retention).build());
      return new Host(file, server, patientClient(server.address()).build());
    }

    /** Returns the version that it then serves. */
    String swapTo(Path index) throws IOException {
      Files.move(Files.copy(index, file.resolveSibling("next")), file, ATOMIC_MOVE);
      return admin.reload().getFirst().getVersion();
    }

    @Override
    public void close() {
      admin.close();
      server.close();
    }
  }

  private Path chain(int length) throws IOException {
    return Fixtures.chain(Files.createDirectory(folder.resolve("chain-" + length)), length);
  }

  private Path fileOn(String host) throws IOException {
    return Files.createDirectory(folder.resolve(host)).resolve("chain.jri");
  }

  @Test
  void pagesAcrossAHundredSwapsAreExactlyOneVersionsAnswer() throws IOException {
    List<Path> files = new ArrayList<>(List.of(chain(LENGTH)));
    try (Host leader = Host.of(files.getFirst(), fileOn("leader"));
        Host follower = Host.of(chain(SWAPS + 1), fileOn("follower"));
        JoinReachClient client =
            patientClient(leader.server().address(), follower.server().address()).build()) {
      RemoteIndex index = client.index();
      Query query = first(LENGTH).limit(PAGE);
      List<String> whole = leader.admin().index().list(first(LENGTH)).toList();
      Page<String> start = index.page(query);
      List<String> read = new ArrayList<>(start.results());
      String token = start.nextPageToken().orElseThrow();
      Set<String> served = new HashSet<>();

      for (int swap = 1; swap <= SWAPS; swap++) {
        files.add(chain(swap));
        served.add(leader.swapTo(files.get(swap)));
        if (swap >= LAG) {
          follower.swapTo(files.get(swap - LAG));
        }
        Query next = query.after(token);
        if (swap % 3 == 0) {
          Page<SelectedRow> page = index.select(next, List.of("order"));
          page.results().forEach(row -> read.add(row.vertex()));
          assertThat(page.version()).isEqualTo(start.version());
          token = page.nextPageToken().orElse("");
        } else if (swap % 3 == 1) {
          Page<String> page = index.page(next);
          read.addAll(page.results());
          assertThat(page.version()).isEqualTo(start.version());
          token = page.nextPageToken().orElse("");
        } else {
          var stream = index.list(next);
          read.addAll(stream.toList());
          assertThat(stream.version()).isEqualTo(start.version());
          token = stream.nextPageToken().orElse("");
        }
      }

      assertThat(served).hasSize(SWAPS).doesNotContain(start.version());
      assertThat(token).isEmpty();
      Chains.assertFirst(LENGTH, read);
      assertThat(read.equals(whole)).as("the same, in order").isTrue();
    }
  }
}
