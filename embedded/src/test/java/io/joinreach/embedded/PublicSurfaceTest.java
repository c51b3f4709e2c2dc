package io.joinreach.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public here is promised for ever, so it grows only on purpose. */
class PublicSurfaceTest {
  @Test
  void theseAreAllThePublicTypes() throws ClassNotFoundException {
    assertThat(publicTypes().stream().map(Class::getSimpleName))
        .containsExactlyInAnyOrder(
            "IndexBuilder",
            "GraphBuilder",
            "RankingBuilder",
            "PropertyBuilder",
            "IndexView",
            "LocalIndex",
            "LocalOptions",
            "PinnedIndex",
            "Where",
            "ResultPage",
            "PrefixMatch",
            "IndexInfo",
            "Rationale",
            "Clause",
            "Route",
            "RefusedQuestionException",
            "Fault");
  }

  @Test
  void noTypeOfAnotherModuleShows() throws ClassNotFoundException {
    List<String> signatures = new ArrayList<>();
    for (Class<?> type : publicTypes()) {
      signatures.add(type.getGenericSuperclass() + " " + List.of(type.getGenericInterfaces()));
      Stream.of(type.getMethods()).map(Executable::toGenericString).forEach(signatures::add);
      Stream.of(type.getConstructors()).map(Executable::toGenericString).forEach(signatures::add);
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
    }
    assertThat(signatures)
        .isNotEmpty()
        .noneMatch(each -> each.matches(".*(io\\.joinreach\\.(?!embedded)|it\\.unimi).*"));
  }

  private static List<Class<?>> publicTypes() throws ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (String file : new File("target/classes/io/joinreach/embedded").list()) {
      Class<?> type = Class.forName("io.joinreach.embedded." + file.replace(".class", ""));
      if (Modifier.isPublic(type.getModifiers())) {
        types.add(type);
      }
    }
    return types;
  }
}
