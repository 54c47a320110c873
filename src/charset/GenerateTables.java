import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Records what the JVM's own coders do, in the format that {@code table.rs} describes. Run it on
 * JDK 25 or later, from the project's root:
 *
 * <pre>java src/charset/GenerateTables.java src/charset/generated</pre>
 */
final class GenerateTables {
    private static final int FORMAT_VERSION = 1;
    private static final int DECODES = 1;
    private static final int ENCODES = 2;

    private static final Set<String> MULTI_BYTE =
            Set.of("Big5", "EUC-JP", "EUC-KR", "GB18030", "GB2312", "GBK", "Shift_JIS", "windows-31j");

    private static final Map<String, String> UNICODE = Map.of(
            "UTF-16", "Wide(Wide::UTF_16)",
            "UTF-16BE", "Wide(Wide::UTF_16BE)",
            "UTF-16LE", "Wide(Wide::UTF_16LE)",
            "x-UTF-16LE-BOM", "Wide(Wide::UTF_16LE_BOM)",
            "UTF-32", "Wide(Wide::UTF_32)",
            "UTF-32BE", "Wide(Wide::UTF_32BE)",
            "UTF-32LE", "Wide(Wide::UTF_32LE)",
            "X-UTF-32BE-BOM", "Wide(Wide::UTF_32BE_BOM)",
            "X-UTF-32LE-BOM", "Wide(Wide::UTF_32LE_BOM)");

    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder;
    private final boolean gb18030;
    /** The directions of each mapping, by its code (above bit 16) and character. */
    private final TreeMap<Long, Integer> mappings = new TreeMap<>();

    private GenerateTables(Charset charset) {
        decoder = charset.newDecoder();
        encoder = charset.newEncoder();
        gb18030 = charset.name().equals("GB18030");
    }

    public static void main(String[] args) throws IOException {
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        StringBuilder entries = new StringBuilder(entry(Charset.forName("UTF-8"), "Utf8"));
        for (Charset charset : Charset.availableCharsets().values()) {
            if (UNICODE.containsKey(charset.name())) {
                entries.append(entry(charset, UNICODE.get(charset.name())));
            } else if (MULTI_BYTE.contains(charset.name()) || isStableSingleByte(charset)) {
                int start = tables.size();
                tables.write(new GenerateTables(charset).table());
                entries.append(entry(charset, "Table(" + start + ")"));
            }
        }
        Files.write(Path.of(args[0], "tables.bin"), tables.toByteArray());
        Files.writeString(Path.of(args[0], "catalog.rs"),
                "// Written by GenerateTables.java on JDK " + Runtime.version().feature() + ". Do not edit.\n"
                        + "&[\n" + entries + "]\n");
    }

    private static boolean isStableSingleByte(Charset charset) {
        // JDK releases disagree on how IBM864 encodes, so no table is right for every recipient.
        return charset.canEncode()
                && charset.newEncoder().maxBytesPerChar() == 1
                && !charset.name().equals("IBM864");
    }

    private static String entry(Charset charset, String coding) {
        String aliases = new TreeSet<>(charset.aliases()).stream()
                .map(alias -> '"' + alias + '"')
                .collect(Collectors.joining(", "));
        return "    Entry { name: \"" + charset.name() + "\", coding: Coding::" + coding
                + ", aliases: &[" + aliases + "] },\n";
    }

    private byte[] table() throws IOException {
        findDecodings(0, 1);
        findEncodings();
        ByteArrayOutputStream table = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(table, deflater))) {
            out.writeByte(FORMAT_VERSION);
            long previous = 0;
            for (Map.Entry<Long, Integer> mapping : mappings.entrySet()) {
                long key = mapping.getKey();
                out.writeByte(mapping.getValue());
                out.writeInt((int) ((key >> 16) - (previous >> 16)));
                out.writeShort((char) key - (char) previous);
                previous = key;
            }
        }
        deflater.end();
        return table.toByteArray();
    }

    /** Tries every byte after a prefix, and goes deeper wherever the decoder asks for more. */
    private void findDecodings(long prefix, int length) {
        ByteBuffer in = ByteBuffer.allocate(8);
        CharBuffer out = CharBuffer.allocate(2);
        for (long code = prefix << 8; code < (prefix + 1) << 8; code++) {
            in.clear().putLong(code).position(8 - length);
            if (decoder.reset().decode(in, out.clear(), false).isError()) {
                continue;
            }
            if (out.position() == 1) {
                add(code, out.get(0), DECODES);
            } else if (out.position() > 1) {
                throw new IllegalStateException(decoder.charset() + " decodes one code to two chars");
            } else if (mayContinue(code, length)) {
                findDecodings(code, length + 1);
            }
        }
    }

    private boolean mayContinue(long code, int length) {
        // The four-byte codes of GB18030 for the Basic Multilingual Plane begin with 0x81 to 0x84.
        return gb18030 && length == 2 ? code < 0x8500 : length < 4;
    }

    private void findEncodings() {
        CharBuffer in = CharBuffer.allocate(2);
        ByteBuffer out = ByteBuffer.allocate(4);
        int last = gb18030 ? Character.MAX_VALUE : Character.MAX_CODE_POINT;
        for (int c = 0; c <= last; c++) {
            in.clear().limit(Character.toChars(c, in.array(), 0));
            if (encoder.reset().encode(in, out.clear(), true).isError()) {
                continue;
            }
            if (c > Character.MAX_VALUE) {
                throw new IllegalStateException(encoder.charset() + " encodes supplementary characters");
            }
            long code = 0;
            for (out.flip(); out.hasRemaining();) {
                code = code << 8 | out.get() & 0xFF;
            }
            add(code, (char) c, ENCODES);
        }
    }

    private void add(long code, char character, int direction) {
        mappings.merge(code << 16 | character, direction, (a, b) -> a | b);
    }
}
