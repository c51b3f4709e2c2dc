package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.value.PathText;
import java.util.List;

/** Which columns of a table hold what, and so which shape its records have. */
public sealed interface Choice {
  int NO_COLUMN = -1;

  /** The columns that are read. */
  int[] columns();

  /** A choice that gives a graph or a ranking. */
  sealed interface OfRelation extends Choice {}

  /** On what grounds two columns were taken for the ends of arcs. */
  enum Basis {
    /** The user named them. */
    GIVEN,
    /** A foreign key, or a standard such as Neo4j's. */
    DECLARED,
    /** Their names, and nothing in the values against it. */
    NAMED,
    /** Their values or their places alone. */
    GUESSED
  }

  /** Each record is an arc, or several if its head is a list. */
  record Arcs(int from, int to, Basis basis) implements OfRelation {
    @Override
    public int[] columns() {
      return new int[] {from, to};
    }
  }

  /** What a record's path is to its id. */
  enum PathRole {
    /** The path is the record's own, and names no other. */
    OF_ITSELF,
    /** The path is that of a folder, in which other records lie too. */
    OF_FOLDER,
    /** The steps of the path are the ids of the record's ancestors, and perhaps its own. */
    OF_IDS
  }

  /**
   * Each record has a path from its root.
   *
   * @param id the column that names the record, or {@link #NO_COLUMN} if its path does
   */
  record Paths(int path, int id, PathText style, PathRole role) implements OfRelation {
    @Override
    public int[] columns() {
      return new int[] {path, id};
    }
  }

  /** Each record has its ancestors in these columns, from the root down. */
  record LevelColumns(List<Integer> levels) implements OfRelation {
    @Override
    public int[] columns() {
      return levels.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  /**
   * Each record lies inside its parent.
   *
   * @param names the columns that may name it, of which the first with a value does
   * @param isId whether records with the same name are one vertex
   */
  record Nested(List<Integer> names, boolean isId) implements OfRelation {
    @Override
    public int[] columns() {
      return names.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  /** Each record gives a vertex a value of a property, or several if that is a list. */
  record Values(int vertex, int value) implements Choice {
    @Override
    public int[] columns() {
      return new int[] {vertex, value};
    }
  }

  /**
   * Each record ranks a vertex.
   *
   * @param score {@link #NO_COLUMN} if the records are a list, first to last
   */
  record Scores(int vertex, int score) implements OfRelation {
    @Override
    public int[] columns() {
      return new int[] {vertex, score};
    }
  }
}
