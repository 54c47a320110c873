package jarx.script;

import jarx.Disk;
import jarx.crypt.Password;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;

/** The operations that reach outside the script. */
final class Host {
    private Host() {
    }

    static Object apply(int op, Object operand) {
        switch (op) {
            case Op.ENV:
                return System.getenv((String) operand);
            case Op.EXISTS:
                return exists((String) operand);
            case Op.SEPARATOR:
                return File.separator;
            case Op.SAY:
                System.err.println(operand);
                return null;
            case Op.RUN:
                Object[] words = (Object[]) operand;
                return run(Arrays.copyOf(words, words.length, String[].class));
            default:
                throw new AssertionError(op);
        }
    }

    private static boolean exists(String path) {
        try {
            return Files.exists(Disk.path(path));
        } catch (IOException | IllegalArgumentException notAPath) {
            return false;
        }
    }

    /** The command's output, its status if that is not 0, or null if it does not start. */
    private static Object run(String[] command) {
        Process process = null;
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
            builder.environment().remove(Password.ENVIRONMENT);
            process = builder.start();
            process.getOutputStream().close();
            ByteArrayOutputStream output = readAll(process.getInputStream());
            long status = process.waitFor();
            if (status != 0) {
                return status;
            }
            return decode(output);
        } catch (IOException | InterruptedException e) {
            return null;
        } finally {
            if (process != null) {
                process.destroy();
            }
        }
    }

    private static ByteArrayOutputStream readAll(InputStream in) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int next;
        while ((next = in.read()) >= 0) {
            out.write(next);
            Values.checkLength(out.size());
        }
        return out;
    }

    private static String decode(ByteArrayOutputStream output) throws IOException {
        String text = output.toString("UTF-8");
        // Many programs on Windows write in its code page.
        boolean inCodePage = File.separatorChar != '/' && text.indexOf('\uFFFD') >= 0;
        return inCodePage ? output.toString(System.getProperty("sun.jnu.encoding")) : text;
    }
}
