package dev.takt.cli;

import dev.takt.cli.output.Console;
import dev.takt.cli.output.Exit;
import dev.takt.problem.InputException;
import dev.takt.research.study.BadAnswer;
import dev.takt.solver.flowshop.exact.Preheat;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code takt} command. Adding a subcommand is one name and one case here. */
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "solve",
          "check",
          "diff",
          "show",
          "template",
          "compare",
          "export",
          "claims",
          "generate",
          "worst-case",
          "methods");

  private Main() {}

  private static Callable<Integer> command(String name, Console console) {
    return switch (name) {
      case "solve" -> new SolveCommand(console);
      case "check" -> new CheckCommand(console);
      case "diff" -> new DiffCommand(console);
      case "show" -> new ShowCommand(console);
      case "template" -> new TemplateCommand(console);
      case "compare" -> new CompareCommand(console);
      case "export" -> new ExportCommand(console);
      case "claims" -> new ClaimsCommand(console);
      case "generate" -> new GenerateCommand(console);
      case "worst-case" -> new WorstCaseCommand(console);
      case "methods" -> new MethodsCommand(console);
      default -> throw new AssertionError(name);
    };
  }

  /**
   * The problem in a large file has no short proof, and reading it needs the compiler more than the
   * kernel does.
   */
  private static boolean namesLargeFile(String[] args) {
    for (String argument : args) {
      if (new File(argument).length() > 200_000) {
        return true;
      }
    }
    return false;
  }

  /** Runs a command and ends the process with its status, unless it succeeds inside a host. */
  public static void main(String[] args) {
    Preheat preheat = new Preheat();
    if (args.length > 0
        && args[0].equals("solve")
        && Runtime.getRuntime().availableProcessors() > 1
        && !namesLargeFile(args)) {
      preheat.start();
    }
    // Spares picocli a search for Groovy and the loading of converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Console console = processConsole();
    console.onInputRead = preheat::finish;
    Runtime.getRuntime().addShutdownHook(new Thread(console.signals, "takt-signal"));
    int status = Exit.INTERNAL_ERROR;
    try {
      status = run(args, console);
    } finally {
      console.signals.finish(status);
    }
    // A host that calls this on a thread of its own, as Spark does on YARN, takes any exit for a
    // failure. Elsewhere an exit keeps a thread left by a user's method from holding the process.
    if (status != Exit.SUCCESS || Thread.currentThread().getName().equals("main")) {
      System.exit(status);
    }
  }

  /** Runs a command on these streams, which stay open, and returns its exit status. */
  public static int run(
      String[] args, InputStream stdin, OutputStream stdout, OutputStream stderr) {
    return run(args, new Console(stdin, stdout, stderr, false));
  }

  static int run(String[] args, Console console) {
    try {
      int status = execute(args, console);
      if (console.out.checkError()) {
        throw new InputException("cannot write to standard output; it is closed or full");
      }
      return status;
    } catch (ParameterException e) {
      console.error(usageError(e));
      return Exit.BAD_INPUT;
    } catch (InputException e) {
      console.error(String.valueOf(e.getMessage()));
      return Exit.BAD_INPUT;
    } catch (BadAnswer e) {
      console.error(String.valueOf(e.getMessage()));
      return Exit.FAILURE;
    } catch (OutOfMemoryError e) {
      console.error("memory ran out; allow more, as in TAKT_OPTS=-Xmx8g");
      return Exit.BAD_INPUT;
    } catch (Exception | Error e) {
      StackTraceElement[] trace = e.getStackTrace();
      console.error(
          "internal error: "
              + e
              + (trace.length == 0 ? "" : " in " + trace[0])
              + "; please report it with the command and its input");
      return Exit.INTERNAL_ERROR;
    }
  }

  private static int execute(String[] args, Console console) throws Exception {
    if (args.length == 0) {
      throw new InputException("no command; try 'takt solve ta001', or see 'takt --help'");
    }
    if (args[0].equals("help")) {
      return execute(
          args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"}, console);
    }
    ParseResult parsed = parser(console, args).parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.out.println("takt " + Objects.requireNonNullElse(version, "(unpackaged)"));
    } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      last.commandSpec().commandLine().usage(console.out, CommandLine.Help.Ansi.OFF);
    } else if (last.commandSpec().userObject() instanceof Callable<?> command) {
      return (Integer) command.call();
    } else {
      throw new InputException("no command; use one of " + String.join(", ", COMMANDS));
    }
    return Exit.SUCCESS;
  }

  /** Models only the subcommand that is named, if one is: each costs start-up time. */
  static CommandLine parser(Console console, String... args) {
    String first = args[0];
    CommandSpec root = CommandSpec.create().name("takt").addOption(helpOption());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .description("Finds machine schedules, lower bounds and proofs of optimality.")
        .footer(
            "",
            "Try 'takt solve ta001'. 'takt COMMAND --help' lists a command's options.",
            "",
            "Exit status: 0 a schedule was found or the check passed; 1 infeasible, nothing",
            "found or the check failed; 2 bad input or usage; 3 internal error.");
    CommandLine parser = new CommandLine(root);
    for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
      CommandLine subcommand = new CommandLine(command(name, console));
      CommandSpec spec = subcommand.getCommandSpec();
      if (spec.userObject() instanceof SolveCommand solve
          && !(name.equals(first) && hasAllOptions(spec, args))) {
        for (Object mixin : solve.rareOptions()) {
          subcommand.addMixin(mixin.getClass().getName(), mixin);
        }
      }
      spec.addOption(helpOption());
      spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(24);
      parser.addSubcommand(name, subcommand);
      if (List.of("compare", "claims", "worst-case", "export").contains(name)) {
        // Under spark-submit, picocli's own class loader may not see the bundle.
        subcommand.setResourceBundle(ResourceBundle.getBundle("dev.takt.cli.help"));
      }
    }
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static boolean hasAllOptions(CommandSpec spec, String[] args) {
    for (String argument : args) {
      if (argument.startsWith("-") && !spec.optionsMap().containsKey(argument.split("=", 2)[0])) {
        return false;
      }
    }
    return true;
  }

  private static OptionSpec helpOption() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }

  private static String usageError(ParameterException e) {
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      boolean option = unmatched.isUnknownOption();
      boolean command = !option && spec.parent() == null;
      String what = option ? "unknown option" : command ? "unknown command" : "extra argument";
      message = what + " '" + unmatched.getUnmatched().get(0) + "'";
      List<String> near = option || command ? unmatched.getSuggestions() : List.of();
      if (!near.isEmpty()) {
        message += " (did you mean " + String.join(" or ", near) + "?)";
      }
    }
    return Character.toLowerCase(message.charAt(0))
        + message.substring(1)
        + "; see '"
        + spec.qualifiedName()
        + " --help'";
  }

  /** The launcher filters standard error, and names the terminal behind it if there is one. */
  private static Console processConsole() {
    OutputStream stdout = new FileOutputStream(FileDescriptor.out);
    String terminal = System.getProperty("takt.terminal");
    if (terminal != null) {
      try {
        boolean redraws = !"dumb".equals(System.getenv("TERM"));
        return new Console(System.in, stdout, new FileOutputStream(terminal, true), redraws);
      } catch (IOException e) {
        // Another user's terminal cannot be reopened; plain lines still get there.
      }
    }
    return new Console(System.in, stdout, new FileOutputStream(FileDescriptor.err), false);
  }
}
