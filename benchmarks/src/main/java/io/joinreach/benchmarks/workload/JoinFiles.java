package io.joinreach.benchmarks.workload;

import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that one index is built from. */
public record JoinFiles(String name, List<Input> inputs) {
  /** A TSV file with a header, which may be gzipped: an edge list, or vertices with scores. */
  public record Input(String name, boolean ranking, Path file) {
    InputSpec spec() {
      return ranking ? InputSpec.ranking(name, file) : InputSpec.graph(name, file);
    }
  }

  /** Returns the joins that {@code joins.tsv} lists in a data folder. */
  public static List<JoinFiles> listedIn(Path data) throws IOException {
    Path list = data.resolve("joins.tsv");
    List<String> lines = Files.readAllLines(list);
    List<JoinFiles> joins = new ArrayList<>();
    for (int line = 1; line < lines.size(); line++) {
      String[] fields = lines.get(line).split("\t", -1);
      if (fields.length != 4) {
        throw new IOException(
            list + ":" + (line + 1) + ": expected the columns join, folder, graphs and rankings");
      }
      List<Input> inputs = new ArrayList<>(inputs(data.resolve(fields[1]), fields[2], false));
      inputs.addAll(inputs(data.resolve(fields[1]), fields[3], true));
      joins.add(new JoinFiles(fields[0], inputs));
    }
    return joins;
  }

  public Dataset read() throws IOException {
    return Inputs.read(inputs.stream().map(Input::spec).toList(), null, _ -> {}).dataset();
  }

  /** Returns the arguments of the {@code joinreach} command that builds this join's index. */
  public List<String> indexCommand(Path index) {
    List<String> command = new ArrayList<>(List.of("index", "-o", index.toString()));
    for (Input input : inputs) {
      command.add(input.ranking() ? "--ranking" : "--graph");
      command.add(input.name() + "=" + input.file());
    }
    return command;
  }

  private static List<Input> inputs(Path folder, String names, boolean ranking) {
    return List.of(names.split(",", -1)).stream()
        .filter(name -> !name.isEmpty())
        .map(name -> new Input(name, ranking, folder.resolve(name + ".tsv.gz")))
        .toList();
  }
}
