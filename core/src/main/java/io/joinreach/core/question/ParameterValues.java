package io.joinreach.core.question;

import io.joinreach.core.evaluation.Evaluation;
import io.joinreach.core.evaluation.Operand;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.query.Pace;
import io.joinreach.core.vocabulary.Suggestions;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;

/** Gives an expression's parameters the values that a question has for them. */
final class ParameterValues {
  /** The most values that the parameters of one expression may have between them. */
  static final int MAX_VALUES = 100_000;

  /** Looking up more values than these takes longer than a slice. */
  private static final int QUICK_VALUES = 128;

  private ParameterValues() {}

  static void bind(Evaluation evaluation, Map<String, Question.Values> given, Pace pace) {
    List<Operand> parameters = evaluation.parameters();
    long count = 0;
    for (int i = 0; i < parameters.size(); i++) {
      Question.Values values = valuesOf(parameters.get(i), given);
      count += (long) values.texts().size() + values.ids().size();
    }
    if (count > MAX_VALUES) {
      throw new InvalidQueryException(
          Fault.TOO_LARGE,
          "the parameters have %s values, and the limit is %s; ask in parts, or make them a property"
              .formatted(count, MAX_VALUES));
    }
    if (count > QUICK_VALUES) {
      pace.mayTakeLong();
    }
    for (int i = 0; i < parameters.size(); i++) {
      Question.Values values = valuesOf(parameters.get(i), given);
      parameters.get(i).set(values.texts(), values.ids(), pace);
    }
  }

  private static Question.Values valuesOf(Operand parameter, Map<String, Question.Values> given) {
    Question.Values values = given.get(parameter.name());
    return values != null ? values : valuesInOtherForm(parameter, given);
  }

  /** Like all names, those of parameters are compared in NFC. */
  private static Question.Values valuesInOtherForm(
      Operand parameter, Map<String, Question.Values> given) {
    String wanted = Normalizer.normalize(parameter.name(), Normalizer.Form.NFC);
    List<Question.Values> alike =
        given.entrySet().stream()
            .filter(each -> Normalizer.normalize(each.getKey(), Normalizer.Form.NFC).equals(wanted))
            .map(Map.Entry::getValue)
            .toList();
    if (alike.size() != 1) {
      List<String> names = given.keySet().stream().sorted().toList();
      throw parameter
          .place()
          .pointedOut(
              Suggestions.unknown(
                  Fault.UNKNOWN_PARAMETER,
                  "parameter",
                  parameter.name(),
                  "the question gives values for",
                  names));
    }
    return alike.getFirst();
  }
}
