package io.joinreach.benchmarks.database;

import io.joinreach.benchmarks.loopback.Client;
import io.joinreach.benchmarks.loopback.LookupStream;
import io.joinreach.benchmarks.loopback.Service;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A blocking connection to something that lists predecessors: names in and names out. */
interface Session extends AutoCloseable {
  /** Opens sessions of one kind. */
  interface Opener {
    Session open() throws SQLException;
  }

  /** Returns the answer for each vertex, in one round trip. */
  List<List<String>> ask(List<String> vertices);

  @Override
  void close() throws SQLException;

  static Session lookup(Service server) {
    Client client = server.connect();
    LookupStream stream = client.lookup();
    return new Session() {
      @Override
      public List<List<String>> ask(List<String> vertices) {
        return stream.ask(vertices).join();
      }

      @Override
      public void close() {
        client.close();
      }
    };
  }

  /** A prepared query. Several vertices at once go as an array, which only PostgreSQL is asked. */
  final class Sql implements Session {
    private final Connection connection;
    private final String query;
    private final PreparedStatement single;

    Sql(Connection connection, String query) throws SQLException {
      this.connection = connection;
      this.query = query;
      single = connection.prepareStatement(query);
    }

    @Override
    public List<List<String>> ask(List<String> vertices) {
      try {
        return vertices.size() == 1 ? List.of(askOne(vertices.getFirst())) : askMany(vertices);
      } catch (SQLException e) {
        throw new IllegalStateException(e);
      }
    }

    private List<String> askOne(String vertex) throws SQLException {
      single.setString(1, vertex);
      List<String> answer = new ArrayList<>();
      try (ResultSet rows = single.executeQuery()) {
        while (rows.next()) {
          answer.add(rows.getString(1));
        }
      }
      return answer;
    }

    /** The driver keeps the statement prepared on the server between calls. */
    private List<List<String>> askMany(List<String> vertices) throws SQLException {
      List<List<String>> answers =
          Stream.<List<String>>generate(ArrayList::new).limit(vertices.size()).toList();
      try (PreparedStatement many =
          connection.prepareStatement(
              "SELECT place, vertex FROM unnest(?) WITH ORDINALITY AS asked (name, place),"
                  + " LATERAL ("
                  + query.replace("?", "name")
                  + " OFFSET 0) AS found")) {
        many.setArray(1, connection.createArrayOf("text", vertices.toArray(String[]::new)));
        try (ResultSet rows = many.executeQuery()) {
          while (rows.next()) {
            answers.get(rows.getInt(1) - 1).add(rows.getString(2));
          }
        }
      }
      return answers;
    }

    @Override
    public void close() throws SQLException {
      connection.close();
    }
  }
}
