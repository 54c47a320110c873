package jarx.script;

import jarx.Disk;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;

/** The operations that reach outside the script. */
final class Host {
    private static final int ENV = 73;
    private static final int EXISTS = 74;
    private static final int SEPARATOR = 75;
    private static final int SAY = 76;

    static Object apply(int op, Object operand) {
        switch (op) {
            case ENV:
                return System.getenv((String) operand);
            case EXISTS:
                try {
                    return Files.exists(Disk.path((String) operand));
                } catch (IOException | IllegalArgumentException notAPath) {
                    return false;
                }
            case SEPARATOR:
                return File.separator;
            case SAY:
                System.err.println(operand);
                return null;
            default:
                Object[] words = (Object[]) operand;
                return run(Arrays.copyOf(words, words.length, String[].class));
        }
    }

    /** The command's output, its status if that is not 0, or null if it does not start. */
    private static Object run(String[] command) {
        Process process = null;
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
            builder.environment().remove("JARX_PASSWORD");
            process = builder.start();
            process.getOutputStream().close();
            InputStream in = process.getInputStream();
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (int next; (next = in.read()) >= 0; Primitives.checkLength(out.size())) {
                out.write(next);
            }
            long status = process.waitFor();
            String output = out.toString("UTF-8");
            // Many programs on Windows write in its code page.
            return status != 0 ? (Object) status : output.indexOf('\uFFFD') < 0 || File.separatorChar == '/' ? output
                    : out.toString(System.getProperty("sun.jnu.encoding"));
        } catch (IOException | InterruptedException e) {
            return null;
        } finally {
            if (process != null) {
                process.destroy();
            }
        }
    }
}
