package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every third-party jar of the distribution comes with what its licence asks for. */
class LicensesIT {
  private static final Path HOME = Launcher.packaged().program().getParent().getParent();
  private static final Path LICENSES = HOME.resolve("licenses");
  private static final Pattern ENTRY = Pattern.compile("(?m)^(\\S+:(\\S+)):(\\S+) \\| (.+) \\|");
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(?:.*/)?[^/]*(?:licen[cs]e|notice|copying)[^/]*(?<!\\.class)");

  private record Listed(String coordinates, String jarStem, List<String> licenses) {
    static Listed of(MatchResult entry) {
      return new Listed(
          entry.group(1),
          entry.group(2) + "-" + entry.group(3),
          List.of(entry.group(4).split(", ")));
    }

    boolean covers(Path jar) {
      return jar.getFileName().toString().matches(Pattern.quote(jarStem) + "(-.+)?\\.jar");
    }
  }

  static List<Path> jars() throws IOException {
    try (Stream<Path> all = Files.list(HOME.resolve("lib"))) {
      return all.filter(jar -> !jar.getFileName().toString().startsWith("joinreach-")).toList();
    }
  }

  private static List<Listed> listed() throws IOException {
    String list = Files.readString(LICENSES.resolve("THIRD-PARTY.txt"));
    return ENTRY.matcher(list).results().map(Listed::of).toList();
  }

  @ParameterizedTest
  @MethodSource("jars")
  void aJarIsListedWithItsLicenceTextsAndNotices(Path jar) throws IOException {
    List<Listed> entries = listed().stream().filter(entry -> entry.covers(jar)).toList();
    assertThat(entries).as("its entry").hasSize(1);
    Listed entry = entries.getFirst();
    for (String license : entry.licenses()) {
      assertThat(LICENSES.resolve("texts/" + license + ".txt")).content().hasSizeGreaterThan(500);
    }

    List<String> notices = noticesUnpackedFrom(jar);
    boolean asksForItsCopyright =
        entry.licenses().stream().anyMatch(license -> license.matches("MIT|BSD-.*"));
    if (asksForItsCopyright && notices.isEmpty()) {
      assertThat(LICENSES.resolve("COPYRIGHTS.txt")).content().contains(entry.coordinates() + "\n");
    }
  }

  @Test
  void nothingIsListedThatIsNotShipped() throws IOException {
    List<Path> jars = jars();
    assertThat(listed()).allMatch(entry -> jars.stream().anyMatch(entry::covers));
  }

  /** Asserts that each notice in a jar has a copy in the distribution, and returns their names. */
  private static List<String> noticesUnpackedFrom(Path jar) throws IOException {
    Path copies = LICENSES.resolve("jars/" + jar.getFileName().toString().replace(".jar", "-jar"));
    List<String> notices = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (NOTICE.matcher(entry.getName()).matches()) {
          assertThat(copies.resolve(entry.getName()))
              .hasBinaryContent(zip.getInputStream(entry).readAllBytes());
          notices.add(entry.getName());
        }
      }
    }
    return notices;
  }
}
