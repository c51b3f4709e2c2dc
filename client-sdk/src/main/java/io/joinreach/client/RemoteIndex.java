package io.joinreach.client;

import static io.joinreach.client.Blocking.await;

import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.SearchMatch;
import java.time.Duration;
import java.util.List;

/**
 * One index on the servers of a {@link JoinReachClient}. Its methods block; {@link #async} has the
 * same ones without. Immutable, cheap to make and safe to share.
 *
 * <p>Each answer comes from one version of the index, the current one unless this is pinned. Pages,
 * counts and checks that are asked at the same time travel together, and fail apart.
 */
public final class RemoteIndex {
  private final AsyncIndex async;
  private final AsyncIndex waitedOn;

  RemoteIndex(AsyncIndex async) {
    this.async = async;
    this.waitedOn = async.with(CallSettings::forBlocking);
  }

  /** The same index, pin and timeout, with methods that do not block. */
  public AsyncIndex async() {
    return async;
  }

  /** The same index, where each call has this long, retries and the whole of a stream included. */
  public RemoteIndex withTimeout(Duration timeout) {
    return new RemoteIndex(async.with(settings -> settings.withTimeout(timeout)));
  }

  /**
   * The same index, answering from this version or failing with {@link
   * JoinReachException.StaleVersion}. A pin does not make a server keep the version.
   */
  public RemoteIndex withVersion(String version) {
    return new RemoteIndex(async.with(settings -> settings.withVersion(version)));
  }

  /** Asks which version answers now, and returns this index {@link #withVersion} that one. */
  public RemoteIndex pinned() {
    return withVersion(idsOf(List.of()).version());
  }

  /**
   * Streams an answer of any size, and returns when it has begun. If the stream breaks, it goes on
   * from any replica that has the same version, with no gap or repeat.
   */
  public ResultStream<String> list(Query query) {
    return new ResultStream<>(waitedOn.list(query));
  }

  /** Like {@link #list}, with ids for names. They hold in the stream's version only. */
  public ResultStream<Integer> listIds(Query query) {
    return new ResultStream<>(waitedOn.listIds(query));
  }

  /**
   * Gets a small answer, or one page of a large one; this is faster than {@link #list}. A page ends
   * at the query's limit or at about 256 KiB, so always look at {@link Page#nextPageToken}.
   */
  public Page<String> page(Query query) {
    return await(waitedOn.page(query));
  }

  /** Like {@link #page}, with ids for names. They hold in the page's version only. */
  public Page<Integer> pageOfIds(Query query) {
    return await(waitedOn.pageOfIds(query));
  }

  /**
   * Like {@link #page}, with each result's values of the properties and rankings in {@code show}.
   * Its tokens and those of {@link #page} and {@link #list} are interchangeable.
   */
  public Page<SelectedRow> select(Query query, List<String> show) {
    return await(waitedOn.select(query, show));
  }

  /** The size of the whole answer, whatever the query's limit, order and page token. */
  public Versioned<Long> count(Query query) {
    return await(waitedOn.count(query));
  }

  /** Whether {@code from} reaches {@code to} in every graph. */
  public Versioned<Boolean> check(String from, String to) {
    return await(waitedOn.check(from, to));
  }

  /** Like {@link #check(String, String)}, by id. Needs a pinned index. */
  public Versioned<Boolean> check(int from, int to) {
    return await(waitedOn.check(from, to));
  }

  /** Shows a path or a pair of scores for each graph, and which graphs have no path. */
  public ExplainResponse explain(String from, String to) {
    return await(waitedOn.explain(from, to));
  }

  /** Shows which terms of a {@link Query#where} hold for a vertex, with their paths. */
  public Versioned<MembershipExplanation> explainMembership(Query query, String vertex) {
    return await(waitedOn.explainMembership(query, vertex));
  }

  /**
   * Finds vertices whose name, alias or label starts with {@code prefix}, whatever the case of its
   * ASCII letters. Whole matches come first.
   *
   * @param limit the most to give, from 1 to 100
   */
  public Versioned<List<SearchMatch>> search(String prefix, int limit) {
    return await(waitedOn.search(prefix, limit));
  }

  /**
   * The id of each name, alias or label. A list that is too long for the server goes in parts, all
   * to one version. Unless this is pinned, a swap between them makes the call start over.
   */
  public Versioned<List<Integer>> idsOf(List<String> names) {
    return await(waitedOn.idsOf(names));
  }

  /** The name of each id, for a list of any length. Needs a pinned index. */
  public Versioned<List<String>> namesOf(List<Integer> ids) {
    return await(waitedOn.namesOf(ids));
  }
}
