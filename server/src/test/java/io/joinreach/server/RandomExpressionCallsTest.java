package io.joinreach.server;

import static io.joinreach.server.Client.listOf;
import static io.joinreach.server.Client.parameter;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.where;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.StatusException;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.RandomQuestions.Case;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Query;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.SelectCell;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.SelectResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random expressions against brute force, in every call that takes one. */
class RandomExpressionCallsTest {
  private static final int QUESTIONS = 30;

  static List<String> methods() {
    return RandomQuestions.methods();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void allCallsGiveTheOraclesAnswer(String method, @TempDir Path folder) throws Exception {
    Random random = new Random(31L * method.hashCode());
    TestJoin join = RandomQuestions.joinWith(method, random, 16 + random.nextInt(1500));
    join.build(folder.resolve("random.jri"));
    RandomQuestions cases = new RandomQuestions(join, random);
    try (Served served = new Served(folder)) {
      for (int i = 0; i < QUESTIONS; i++) {
        Case asked = cases.next();
        try {
          assertExact(served.client, asked, random);
          assertExplained(served.client, asked, join.name(random.nextInt(join.vertexCount())));
        } catch (StatusException | AssertionError e) {
          throw new AssertionError(asked.toString(), e);
        }
      }
    }
  }

  private static void assertExact(Client client, Case asked, Random random) throws Exception {
    ListQuery.Builder list =
        ListQuery.newBuilder().setQuery(queryOf(asked)).setDirectionValue(random.nextInt(3));
    if (random.nextBoolean()) {
      list.setOrderBy(RandomQuestions.RANKING).setDescending(random.nextBoolean());
    }
    List<String> names = client.list(streamOf(list));
    assertThat(new HashSet<>(names)).isEqualTo(asked.expected()).hasSameSizeAs(names);
    assertThat(client.count(queryOf(asked))).isEqualTo(names.size());

    LookupRequest.Builder lookup = LookupRequest.newBuilder();
    lookup
        .addQueriesBuilder()
        .getCountBuilder()
        .setQuery(list.getQuery())
        .setDirection(list.getDirection());
    lookup.addQueriesBuilder().setList(list.clone().setReturnIds(true));
    List<LookupResult> results = client.results(lookup);
    assertThat(results.getFirst().getCount()).isEqualTo(names.size());
    assertThat(results.getLast().getIdsList())
        .isEqualTo(
            client
                .stub()
                .resolve(ResolveRequest.newBuilder().addAllVertices(names).build())
                .getIdsList());

    list.setLimit(1 + names.size() / 5);
    List<String> paged = new ArrayList<>();
    do {
      list.setPageToken(addPageOfAnyCall(client, list, paged, random));
    } while (!list.getPageToken().isEmpty());
    assertThat(paged).isEqualTo(names);
  }

  /** Returns the page's token. */
  private static String addPageOfAnyCall(
      Client client, ListQuery.Builder list, List<String> names, Random random) throws Exception {
    return switch (random.nextInt(3)) {
      case 0 -> {
        List<ListPredecessorsResponse> batches = client.batches(streamOf(list));
        names.addAll(Client.names(batches));
        yield batches.getLast().getNextPageToken();
      }
      case 1 -> {
        LookupQuery query = LookupQuery.newBuilder().setList(list).build();
        LookupResult result =
            client.results(LookupRequest.newBuilder().addQueries(query)).getFirst();
        names.addAll(result.getVerticesList());
        yield result.getNextPageToken();
      }
      default -> {
        SelectResponse page = client.stub().select(selectOf(list));
        assertTags(page);
        names.addAll(page.getVerticesList());
        yield page.getNextPageToken();
      }
    };
  }

  private static void assertTags(SelectResponse page) {
    assertThat(page.getColumns(0).getCellsList().stream().map(SelectCell::getValuesList).toList())
        .isEqualTo(
            page.getVerticesList().stream()
                .map(name ->
                    RandomQuestions.valuesOf(
                        RandomQuestions.TAGS, Integer.parseInt(name.substring(1))))
                .toList());
  }

  private static void assertExplained(Client client, Case asked, String vertex)
      throws StatusException {
    ExplainRequest request =
        ExplainRequest.newBuilder().setQuery(queryOf(asked)).setVertex(vertex).build();
    assertThat(client.stub().explain(request).getMembership().getMember())
        .isEqualTo(asked.expected().contains(vertex));
  }

  private static Query.Builder queryOf(Case asked) {
    Query.Builder query = where(asked.expression()).setExcludeSelf(asked.excludeSelf());
    asked
        .parameters()
        .forEach(
            (name, texts) -> query.putParameters(name, parameter(texts.toArray(String[]::new))));
    return query;
  }

  private static ListPredecessorsRequest.Builder streamOf(ListQuery.Builder list) {
    return listOf(list.getQuery().toBuilder())
        .setLimit(list.getLimit())
        .setPageToken(list.getPageToken())
        .setOrderBy(list.getOrderBy())
        .setDescending(list.getDescending());
  }

  private static SelectRequest selectOf(ListQuery.Builder list) {
    return SelectRequest.newBuilder()
        .addShow(RandomQuestions.TAGS)
        .setQuery(list.getQuery())
        .setDirection(list.getDirection())
        .setDescending(list.getDescending())
        .setOrderBy(list.getOrderBy())
        .setPageToken(list.getPageToken())
        .setLimit(list.getLimit())
        .build();
  }
}
