package io.joinreach.cli;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options and help of {@code joinreach} itself. */
@Command(
    name = "joinreach",
    versionProvider = RootCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = "Answers \"what comes before this in all of these graphs and rankings?\"%n",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  joinreach demo",
      "  joinreach index -o deb.jri --graph depends=depends.tsv --ranking size=sizes.csv",
      "  joinreach query deb.jri libssl3 --bound size=500",
      "  joinreach serve deb.jri",
      "  joinreach query --help",
      "",
      "JOINREACH_HEAP=8g sets the most memory that a command may take.",
      "The exit status is 0 on success, 1 on a failure and 2 on wrong usage."
    })
final class RootCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Version.class.getPackage().getImplementationVersion();
      return new String[] {"joinreach " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
