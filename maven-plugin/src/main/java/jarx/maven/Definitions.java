package jarx.maven;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;

/** Finds the values of the project that an author's manifest asks for. Other variables are the recipient's. */
final class Definitions {
    private static final Pattern REFERENCE = Pattern.compile("(?<!\\$)\\$\\{([\\w.-]+)}");

    private Definitions() {
    }

    static Map<String, String> usedBy(Path manifest, Properties properties, ExpressionEvaluator values)
            throws IOException, MojoFailureException {
        Map<String, String> definitions = new TreeMap<>();
        Matcher reference = REFERENCE.matcher(unfolded(manifest));
        while (reference.find()) {
            String name = reference.group(1);
            if (name.startsWith("project.") || properties.containsKey(name)) {
                definitions.put(name, value(reference.group(), values));
            }
        }
        return definitions;
    }

    /** Without comments and folds, and without the zeros of UTF-16. jarx reports a file that is not there. */
    private static String unfolded(Path manifest) throws IOException {
        byte[] bytes = Files.isRegularFile(manifest) ? Files.readAllBytes(manifest) : new byte[0];
        String text = new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
        return text.replaceAll("(?m)^#.*\\R?", "").replaceAll("\\R[ \t]", "");
    }

    private static String value(String expression, ExpressionEvaluator values) throws MojoFailureException {
        String fault = "the manifest uses " + expression + ", for which the project has no value";
        try {
            Object value = values.evaluate(expression);
            if (value == null) {
                throw new MojoFailureException(fault);
            }
            return value.toString();
        } catch (ExpressionEvaluationException e) {
            throw new MojoFailureException(fault, e);
        }
    }
}
