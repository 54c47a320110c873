package jarx;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;

/** Converts text entries. Stored lines end in CRLF and hold no other CR, so LF means: drop CR. */
final class Text {
    private Text() {
    }

    static void convert(Entry entry, InputStream in, OutputStream out) throws IOException {
        String lines = entry.get("lines");
        boolean dropCr = "lf".equals(lines) || "platform".equals(lines) && System.lineSeparator().length() == 1;
        Charset to = Charset.defaultCharset();
        try {
            Charset from = Charset.forName(entry.get("charset"));
            if (entry.get("unpacked-charset") != null) {
                to = Charset.forName(entry.get("unpacked-charset"));
            } else if (to == StandardCharsets.US_ASCII) {
                to = StandardCharsets.UTF_8;
            }
            if (from == to && to == StandardCharsets.UTF_8) {
                // The builder has validated it, and the hash shows that it is unchanged.
                Unpack.pump(entry, in, out, dropCr);
                return;
            }
            Reader reader = new InputStreamReader(in, from.newDecoder());
            Writer writer = new OutputStreamWriter(out, to.newEncoder());
            char[] buffer = new char[8192];
            for (int got; (got = reader.read(buffer)) >= 0;) {
                String text = new String(buffer, 0, got);
                writer.write(dropCr ? text.replace("\r", "") : text);
            }
            writer.flush();
        } catch (UnsupportedCharsetException e) {
            throw new IOException("this Java lacks the charset " + e.getMessage() + "; use a full JDK");
        } catch (CharacterCodingException e) {
            // If damage is the cause, this says so.
            in.skip(Long.MAX_VALUE);
            throw new IOException(to + " cannot hold its text; run java with -Dfile.encoding=UTF-8");
        }
    }
}
