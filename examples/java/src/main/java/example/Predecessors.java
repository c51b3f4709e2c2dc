package example;

import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Query;
import io.joinreach.client.ResultStream;
import java.time.Duration;

/** Prints the predecessors of a vertex, optionally up to a score in one ranking. */
public final class Predecessors {
  private Predecessors() {}

  public static void main(String[] args) {
    if (args.length != 2 && args.length != 4) {
      System.err.println("usage: Predecessors HOST:PORT[,HOST:PORT...] VERTEX [RANKING BOUND]");
      System.exit(2);
    }
    Query query = Query.predecessorsOf(args[1]);
    if (args.length == 4) {
      query = query.bound(args[2], args[3]);
    }

    try (JoinReachClient client = JoinReachClient.connect(args[0].split(",", -1));
        ResultStream<String> names =
            client.index().withTimeout(Duration.ofMinutes(1)).list(query)) {
      names.forEach(System.out::println);
    } catch (JoinReachException e) {
      System.err.println(e.code() + ": " + e.getMessage());
      e.nearMatches().forEach(name -> System.err.println("try: " + name));
      System.exit(1);
    }
  }
}
