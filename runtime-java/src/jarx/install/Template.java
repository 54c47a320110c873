package jarx.install;

import jarx.Entry;
import jarx.Step;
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

/**
 * Fills in templates. It converts them too, because an answer belongs between decoding and encoding:
 * the stored charset may be unable to hold it.
 */
public final class Template extends Step {
    @Override
    protected void copy(Entry entry, InputStream in, OutputStream out) throws IOException {
        if (entry.get("template") == null) {
            super.copy(entry, in, out);
            return;
        }
        try {
            String stored = entry.get("charset");
            Reader reader = new InputStreamReader(in, Charset.forName(stored == null ? "UTF-8" : stored).newDecoder());
            fill(entry, reader, new OutputStreamWriter(out, unpackedCharset(entry).newEncoder()));
        } catch (UnsupportedCharsetException e) {
            throw new IOException("this Java lacks the charset " + e.getMessage() + "; use a full JDK");
        } catch (IOException e) {
            // If damage is the cause, this says so.
            in.skip(Long.MAX_VALUE);
            throw e instanceof CharacterCodingException
                    ? new IOException(unpackedCharset(entry) + " cannot hold its text with these answers") : e;
        }
    }

    private void fill(Entry entry, Reader reader, Writer writer) throws IOException {
        String lines = entry.get("lines");
        boolean dropCr = "lf".equals(lines) || "platform".equals(lines) && System.lineSeparator().length() == 1;
        Variables variables = new Variables(archive);
        char[] buffer = new char[2048];
        for (int got; (got = reader.read(buffer)) >= 0;) {
            String piece = new String(buffer, 0, got);
            writer.write(variables.next(dropCr ? piece.replace("\r", "") : piece));
        }
        writer.write(variables.end());
        writer.close();
    }

    static Charset unpackedCharset(Entry entry) {
        if (entry.get("unpacked-charset") != null) {
            return Charset.forName(entry.get("unpacked-charset"));
        }
        Charset platform = Charset.defaultCharset();
        boolean utf8 = entry.get("charset") == null || platform == StandardCharsets.US_ASCII;
        return utf8 ? StandardCharsets.UTF_8 : platform;
    }
}
