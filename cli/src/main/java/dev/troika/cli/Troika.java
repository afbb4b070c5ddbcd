package dev.troika.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root command. */
@Command(
        name = "troika",
        description = "Plans vehicle routes.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {})
public final class Troika {
    private Troika() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Troika()).setErr(new PrintWriter(System.err, true, java.nio.charset.StandardCharsets.UTF_8)).execute(args));
    }
}
