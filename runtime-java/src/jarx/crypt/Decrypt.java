package jarx.crypt;

import jarx.Entry;
import jarx.Main;
import jarx.Step;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Base64;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Finds the password, checks it before anything is written, and decrypts each entry. */
public final class Decrypt extends Step {
    private static final int FILE_LIMIT = 1 << 16;

    private String passwordFile;
    private SecretKey key;

    @Override
    protected void options(List<String> arguments) throws Exception {
        String file = Main.value(arguments, "--password-file");
        if (file != null) {
            passwordFile = file;
        }
        super.options(arguments);
    }

    @Override
    protected void perform() throws Exception {
        String[] parameters = archive.list("encryption");
        byte[] salt = Base64.getDecoder().decode(parameters[1]);
        byte[] check = Base64.getDecoder().decode(parameters[2]);
        PBEKeySpec password = new PBEKeySpec(password(), salt, Integer.parseInt(parameters[0]), 256);
        key = new SecretKeySpec(
                SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256").generateSecret(password).getEncoded(), "AES");
        try (InputStream opener = new Opener(key, "", new ByteArrayInputStream(check), check.length)) {
            opener.read();
        } catch (IOException e) {
            throw new IOException("the password is wrong");
        }
        super.perform();
    }

    @Override
    protected void copy(Entry entry, InputStream in, OutputStream out) throws IOException {
        Inflater inflater = new Inflater(true);
        try {
            super.copy(entry, new InflaterInputStream(new Opener(key, entry.name, in, entry.size), inflater, 8192), out);
        } finally {
            inflater.end();
        }
    }

    private char[] password() throws IOException {
        // A window puts what the recipient has typed here.
        String password = (String) archive.variables.remove("jarx.password");
        if (passwordFile != null) {
            password = firstLine(passwordFile);
        } else if (password == null) {
            password = System.getenv("JARX_PASSWORD");
            if (password != null && password.indexOf('\ufffd') >= 0) {
                throw new IOException("Java cannot read JARX_PASSWORD in this locale; set LC_ALL=C.UTF-8");
            }
        }
        if (password != null && !password.isEmpty()) {
            return password.toCharArray();
        }
        char[] typed = Main.terminal() ? System.console().readPassword("Password: ") : null;
        if (typed == null || typed.length == 0) {
            throw new IOException("the archive is encrypted; set JARX_PASSWORD, or give --password-file FILE");
        }
        return typed;
    }

    private static String firstLine(String file) throws IOException {
        byte[] bytes = new byte[FILE_LIMIT];
        int length = 0;
        try (InputStream in = Files.newInputStream(Paths.get(file))) {
            for (int got; (got = in.read(bytes, length, FILE_LIMIT - length)) > 0;) {
                length += got;
            }
        }
        // Editors on Windows save UTF-16, with a byte-order mark or without.
        boolean wide = length > 1 && ((bytes[0] & 0xfe) == 0xfe || bytes[0] == 0);
        String charset = wide ? "UTF-16" : length > 1 && bytes[1] == 0 ? "UTF-16LE" : "UTF-8";
        return new String(bytes, 0, length, charset).replace("\ufeff", "").split("[\r\n]", -1)[0];
    }
}
