import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/** Tells what this JVM makes of the charsets given as arguments. {@code oracle.rs} reads it. */
final class Oracle {
    /** Marks, surrogates, and sequences at the edges of validity, in each Unicode form. */
    private static final List<byte[]> PIECES = Arrays.stream((
            "00 41 0041 4100 feff fffe d800 00d8 dfff ffdf 0000feff fffe0000 00000041 41000000 "
            + "0000d800 00d80000 0000dfff ffdf0000 00110000 ffffffff efbbbf eda080 e080 f09f98 f490 80")
            .split(" ")).map(HexFormat.of()::parseHex).toList();

    /** The other charsets have no supplementary characters, or differ from these only in marks. */
    private static final List<String> EXHAUSTIVE =
            List.of("UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE", "GB18030");

    private static final DataOutputStream OUT = new DataOutputStream(System.out);

    private final Charset charset;
    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder;
    private final CharBuffer decoded = CharBuffer.allocate(256);
    private final ByteArrayOutputStream cases = new ByteArrayOutputStream();

    private Oracle(Charset charset) {
        this.charset = charset;
        decoder = charset.newDecoder();
        encoder = charset.newEncoder();
    }

    public static void main(String[] names) throws IOException {
        StringBuilder known = new StringBuilder();
        for (Charset charset : Charset.availableCharsets().values()) {
            known.append(charset.name()).append(' ').append(String.join(" ", charset.aliases())).append('\n');
        }
        send(known);
        for (String name : names) {
            Oracle oracle = new Oracle(Charset.forName(name));
            int[] repertoire = oracle.sendRepertoire();
            oracle.sendShortSequences();
            oracle.sendSamples(repertoire);
        }
        OUT.flush();
    }

    private int[] sendRepertoire() throws IOException {
        StringBuilder mappable = new StringBuilder();
        StringBuilder unmappable = new StringBuilder();
        CharBuffer in = CharBuffer.allocate(2);
        ByteBuffer out = ByteBuffer.allocate(8);
        int supplementaryStep = EXHAUSTIVE.contains(charset.name()) ? 1 : 257;
        for (int c = 0; c <= Character.MAX_CODE_POINT; c += c < 0x10000 ? 1 : supplementaryStep) {
            if (c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE) {
                in.clear().limit(Character.toChars(c, in.array(), 0));
                (encoder.reset().encode(in, out.clear(), true).isError() ? unmappable : mappable).appendCodePoint(c);
            }
        }
        byte[] encoded = mappable.toString().getBytes(charset);
        send(mappable);
        send(unmappable);
        send(encoded);
        send(new String(encoded, charset));
        send("".getBytes(charset));
        send("\ufeff".getBytes(charset));
        return mappable.codePoints().toArray();
    }

    private void sendShortSequences() throws IOException {
        for (int a = 0; a < 256; a++) {
            addCase((byte) a);
            for (int b = 0; b < 256 && encoder.maxBytesPerChar() > 1; b++) {
                addCase((byte) a, (byte) b);
                if (charset.name().equals("EUC-JP")) {
                    addCase((byte) 0x8F, (byte) a, (byte) b);
                } else if (charset.name().equals("GB18030")) {
                    addCase((byte) 0x81, (byte) '0', (byte) a, (byte) b);
                    for (int i = 0; i < 1260 && a > 0x80 && b >= '0' && b <= '9'; i++) {
                        addCase((byte) a, (byte) b, (byte) (0x81 + i / 10), (byte) ('0' + i % 10));
                    }
                }
            }
        }
        sendCases();
    }

    /** Random text that is whole, cut short or damaged, and for Unicode every three pieces. */
    private void sendSamples(int[] repertoire) throws IOException {
        Random random = new Random(1);
        addCase();
        for (int i = encoder.maxBytesPerChar() > 1 ? 500 : 20; i > 0; i--) {
            StringBuilder text = new StringBuilder();
            for (int length = 1 + random.nextInt(12); length > 0; length--) {
                // Low positions are favoured, or nearly all of Unicode's would be supplementary.
                text.appendCodePoint(repertoire[random.nextInt(repertoire.length) >> random.nextInt(14)]);
            }
            byte[] bytes = text.toString().getBytes(charset);
            addCase(bytes);
            addCase(Arrays.copyOf(bytes, random.nextInt(bytes.length)));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            addCase(bytes);
        }
        if (charset.name().contains("UTF")) {
            for (byte[] a : PIECES) {
                for (byte[] b : PIECES) {
                    for (byte[] c : PIECES) {
                        addCase(ByteBuffer.allocate(a.length + b.length + c.length).put(a).put(b).put(c).array());
                    }
                }
            }
        }
        sendCases();
    }

    private void addCase(byte... input) {
        ByteBuffer in = ByteBuffer.wrap(input);
        decoder.reset().decode(in, decoded.clear(), true);
        int wellFormed = wellFormedLength(decoded.flip());
        if (wellFormed < decoded.limit()) {
            // UTF-32 lets a lone surrogate through, which no encoder accepts. Stop in front of it.
            decoder.reset().decode(in.rewind(), decoded.clear().limit(wellFormed), true);
            decoded.flip();
        }
        addField(input);
        addField(decoded.toString().getBytes(StandardCharsets.UTF_8));
        addField(in.hasRemaining() ? new byte[] {in.get()} : new byte[0]);
    }

    private static int wellFormedLength(CharBuffer text) {
        int at = 0;
        while (at < text.length() && Character.getType(Character.codePointAt(text, at)) != Character.SURROGATE) {
            at = Character.offsetByCodePoints(text, at, 1);
        }
        return at;
    }

    private void addField(byte[] field) {
        cases.write(field.length);
        cases.writeBytes(field);
    }

    private void sendCases() throws IOException {
        send(cases.toByteArray());
        cases.reset();
    }

    private static void send(CharSequence text) throws IOException {
        send(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static void send(byte[] block) throws IOException {
        OUT.writeInt(block.length);
        OUT.write(block);
    }
}
