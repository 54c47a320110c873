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

/** Converts the charset and the line ends of text entries. */
public final class Text {
    private Text() {
    }

    /** The charset that an entry is written in. */
    public static Charset unpackedCharset(Entry entry) throws IOException {
        Charset platform = Charset.defaultCharset();
        boolean followsPlatform = entry.has(EntryKeys.CHARSET) && platform != StandardCharsets.US_ASCII;
        return charset(entry.text(EntryKeys.UNPACKED_CHARSET), followsPlatform ? platform : StandardCharsets.UTF_8);
    }

    /** Decodes an entry's stored bytes. */
    public static Reader reader(Entry entry, InputStream in) throws IOException {
        return new InputStreamReader(in, storedCharset(entry).newDecoder());
    }

    /** Encodes an entry's text for the disk, and throws at a character that the charset lacks. */
    public static Writer writer(Entry entry, OutputStream out) throws IOException {
        return new OutputStreamWriter(out, unpackedCharset(entry).newEncoder());
    }

    /** The next piece of an entry's text, with the line ends that it is to have; null at the end. */
    public static String read(Entry entry, Reader reader, char[] buffer) throws IOException {
        int length = reader.read(buffer);
        if (length < 0) {
            return null;
        }
        String piece = new String(buffer, 0, length);
        if (addsCr(entry)) {
            return piece.replace("\n", "\r\n");
        }
        return dropsCr(entry) ? piece.replace("\r", "") : piece;
    }

    static void convert(Entry entry, InputStream in, OutputStream out, byte[] bytes) throws IOException {
        boolean utf8 = storedCharset(entry) == StandardCharsets.UTF_8 && unpackedCharset(entry) == StandardCharsets.UTF_8;
        if (utf8 && !addsCr(entry)) {
            // The builder has validated it, and the hash shows that it is unchanged.
            Bytes.copy(in, out, bytes, dropsCr(entry));
            return;
        }
        Reader reader = reader(entry, in);
        Writer writer = writer(entry, out);
        char[] buffer = new char[8192];
        try {
            String piece;
            while ((piece = read(entry, reader, buffer)) != null) {
                writer.write(piece);
            }
            writer.flush();
        } catch (CharacterCodingException e) {
            // If damage is the cause, this says so.
            in.skip(Long.MAX_VALUE);
            throw new IOException(unpackedCharset(entry) + " cannot hold its text; run java with -Dfile.encoding=UTF-8");
        }
    }

    /** An ordinary archive's lines end in CRLF and hold no other CR, so an entry gets LF by dropping each CR. */
    private static boolean dropsCr(Entry entry) {
        return !entry.solid && entry.has(EntryKeys.LINES) && !getsCrlf(entry);
    }

    /** A solid archive's lines end in LF. */
    private static boolean addsCr(Entry entry) {
        return entry.solid && getsCrlf(entry);
    }

    private static boolean getsCrlf(Entry entry) {
        String lines = entry.text(EntryKeys.LINES);
        return "crlf".equals(lines) || ("platform".equals(lines) && System.lineSeparator().length() > 1);
    }

    private static Charset storedCharset(Entry entry) throws IOException {
        return charset(entry.text(EntryKeys.CHARSET), StandardCharsets.UTF_8);
    }

    private static Charset charset(String name, Charset otherwise) throws IOException {
        try {
            return name == null ? otherwise : Charset.forName(name);
        } catch (UnsupportedCharsetException e) {
            throw new IOException("this Java lacks the charset " + name + "; use a full JDK");
        }
    }
}
