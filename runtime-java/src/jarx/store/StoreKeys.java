package jarx.store;

import jarx.Key;

/** The settings of a solid archive. Their spelling is part of the format. */
public interface StoreKeys {
    /** For the builder: how the blocks are compressed, "deflate" or "xz". */
    @Key.Text String SOLID = "solid";

    /** The class that decodes the blocks. */
    @Key.Text String CODEC = "codec";

    /** Three strings for each block: the size of its content, its size as stored, and its SHA-256 in Base64. */
    @Key.List String BLOCKS = "blocks";
}
