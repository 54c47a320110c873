package jarx.crypt;

import jarx.Option;

/** The options of an encrypted archive. */
public interface CryptOptions {
    @Option(value = "FILE", help = "read the password from FILE, not JARX_PASSWORD or the terminal")
    String PASSWORD_FILE = "--password-file";
}
