package io.joinreach.cli;

import io.joinreach.cli.source.QuestionException;
import io.joinreach.core.expression.Parser;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.question.Question;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give an expression and its parameters. */
final class WhereOptions {
  @Option(
      names = "--where",
      paramLabel = "EXPRESSION",
      description =
          "A set of vertices, made of pred(GRAPH, SET), succ(GRAPH, SET), first, last, RANKING <= VALUE, PROPERTY = VALUE, and, or, not.")
  @Nullable String expression;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Give $NAME in --where a value. Repeat it for several; NAME= gives none.")
  List<String> parameters = new ArrayList<>();

  /** Null without {@code --where}. A syntax error is found here, before any source is opened. */
  Question.@Nullable Where where() throws QuestionException {
    if (expression == null) {
      UsageException.throwIf(!parameters.isEmpty(), "--param needs --where");
      return null;
    }
    Map<String, Question.Values> values = new LinkedHashMap<>();
    texts().forEach((name, texts) -> values.put(name, Question.Values.of(texts)));
    try {
      Parser.parse(expression);
    } catch (InvalidQueryException e) {
      throw new QuestionException(e.getMessage());
    }
    return new Question.Where(expression, values);
  }

  private Map<String, List<String>> texts() {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (String parameter : parameters) {
      int start = parameter.startsWith("$") ? 1 : 0;
      int equals = parameter.indexOf('=');
      UsageException.throwIf(
          equals <= start, "--param '" + parameter + "' needs a name and an equals sign");
      List<String> values =
          texts.computeIfAbsent(parameter.substring(start, equals), _ -> new ArrayList<>());
      if (equals + 1 < parameter.length()) {
        values.add(parameter.substring(equals + 1));
      }
    }
    return texts;
  }
}
