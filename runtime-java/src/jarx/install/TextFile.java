package jarx.install;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Reads text as editors save it: UTF-8 or UTF-16, with a byte-order mark or without. */
final class TextFile {
    private TextFile() {
    }

    /** Returns null if the bytes are neither. */
    static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && ((bytes[0] & 0xfe) == 0xfe || bytes[0] == 0);
        String charset = wide ? "UTF-16" : bytes.length > 1 && bytes[1] == 0 ? "UTF-16LE" : "UTF-8";
        try {
            String text = Charset.forName(charset).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.indexOf(0) >= 0 ? null : text.replace("\ufeff", "");
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
