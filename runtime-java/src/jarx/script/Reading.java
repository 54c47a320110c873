package jarx.script;

import jarx.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;

/** Reads a text file, however an editor saved it. */
public final class Reading extends Host {
    @Override
    Object apply(int op, Object operand) {
        try (InputStream in = Files.newInputStream(Disk.path((String) operand))) {
            byte[] bytes = Streams.readAll(in);
            String text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return (text.startsWith("\ufeff") ? text.substring(1) : text).replace("\r\n", "\n");
        } catch (CharacterCodingException e) {
            return false;
        } catch (IOException e) {
            return null;
        }
    }

    private static Charset charset(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        boolean isUtf32 = start.equals("\u00ff\u00fe\0\0");
        if (start.startsWith("\u00ff\u00fe") && !isUtf32) {
            return StandardCharsets.UTF_16LE;
        }
        return start.startsWith("\u00fe\u00ff") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
