package jarx.war;

import jarx.CommandLine;
import jarx.Terminal;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where to serve: from the arguments, else from system properties. Wrong usage ends the program. */
final class Options {
    final int port;
    /** Null for every address of the machine. */
    final String host;
    /** Empty for the root; otherwise with a slash at its start and none at its end. */
    final String context;

    Options(String[] given) {
        String[] options = {WarOptions.PORT, WarOptions.HOST, WarOptions.CONTEXT};
        String[] values = {"8080", "", ""};
        for (int i = 0; i < options.length; i++) {
            values[i] = System.getProperty(options[i].substring("--".length()), values[i]);
        }
        List<String> arguments = new ArrayList<>(Arrays.asList(given));
        while (!arguments.isEmpty()) {
            int before = arguments.size();
            for (int i = 0; i < options.length; i++) {
                String value = CommandLine.value(arguments, options[i]);
                values[i] = value == null ? values[i] : value;
            }
            if (arguments.size() == before) {
                refuse(arguments.get(0));
            }
        }
        port = port(values[0].trim());
        host = values[1].trim().isEmpty() ? null : values[1].trim();
        context = context(values[2].trim());
    }

    private static void refuse(String option) {
        if (!option.equals(jarx.Options.HELP)) {
            Terminal.exit(2, "unknown option " + option + (option.startsWith("-D") ? "; put it before -jar" : "; try --help"));
        }
        String[] help = {
            "Usage: java -jar " + new File(System.getProperty("jarx.archive")).getName() + " [options]",
            "",
            "Serves this web application over HTTP, until it is told to stop.",
            "",
            "Options:",
            "  --port PORT     listen on PORT; 0 takes any free one (default: 8080)",
            "  --host ADDRESS  listen on ADDRESS only (default: every address)",
            "  --context PATH  serve below PATH (default: /)",
            "  --help          show this text",
            "  --jarx-help     show the options of the archive itself",
            "",
            "-Dport=, -Dhost= and -Dcontext= before -jar do the same.",
        };
        for (String line : help) {
            Terminal.say(line);
        }
        System.exit(0);
    }

    private static int port(String text) {
        if (!text.matches("[0-9]{1,5}") || Integer.parseInt(text) > 65535) {
            Terminal.exit(2, "the port cannot be `" + text + "`; give a number from 0 to 65535");
        }
        return Integer.parseInt(text);
    }

    private static String context(String text) {
        StringBuilder path = new StringBuilder();
        for (String part : text.split("/")) {
            if (part.equals(".") || part.equals("..") || !part.matches("[\\p{L}\\p{N}._~@+-]*")) {
                Terminal.exit(2, "the context cannot be `" + text + "`; give a path such as /shop");
            }
            if (!part.isEmpty()) {
                path.append('/').append(part);
            }
        }
        return path.toString();
    }

    /** The application's address, for a browser on this machine. */
    String url(int boundPort) {
        String name = host == null ? "localhost" : host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        return "http://" + name + ":" + boundPort + context + "/";
    }
}
