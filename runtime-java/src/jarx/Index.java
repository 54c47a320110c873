package jarx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the index, whose layout is in docs/internals/format.md. */
final class Index {
    /** "JARX", then the format version. */
    private static final long MAGIC = 0x4a41525800000001L;

    private Index() {
    }

    /** Fills in the archive's digest and entries, and returns its own settings. */
    static Map<String, String[]> read(Archive archive) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(archive.resource("index"));
        try {
            if (in.getLong() != MAGIC) {
                throw Archive.damaged("index");
            }
            in.get(archive.digest);
            List<Map<String, String[]>> tables = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                tables.add(table(in));
            }
            for (int left = in.getInt(); left > 0; left--) {
                archive.entries.add(new Entry(string(in), tables.get(in.getInt()), in));
            }
            return tables.get(0);
        } catch (RuntimeException outOfBounds) {
            throw Archive.damaged("index");
        }
    }

    private static Map<String, String[]> table(ByteBuffer in) throws IOException {
        Map<String, String[]> table = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            String key = string(in);
            String[] values = new String[length(in)];
            for (int i = 0; i < values.length; i++) {
                values[i] = string(in);
            }
            table.put(key, values);
        }
        return table;
    }

    private static String string(ByteBuffer in) throws IOException {
        byte[] bytes = new byte[length(in)];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Refuses a length that cannot be true, before any memory is taken for it. */
    private static int length(ByteBuffer in) throws IOException {
        int length = in.getInt();
        if (length > in.remaining()) {
            throw Archive.damaged("index");
        }
        return length;
    }
}
