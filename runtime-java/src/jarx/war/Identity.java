package jarx.war;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;

/** The server's certificates and key, in a key store that never leaves memory. */
final class Identity {
    /** The alias of the key, and the password that a key store insists on. */
    static final String NAME = "server";

    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] INTEGER_ZERO = {0x02, 1, 0};

    final KeyStore store;

    Identity(Pem certificates, Pem key) throws IOException, GeneralSecurityException {
        Certificate[] chain = chain(certificates);
        PublicKey publicKey = chain[0].getPublicKey();
        PrivateKey privateKey = counterpart(publicKey, pkcs8(key, publicKey));
        if (privateKey == null) {
            throw new IOException(key.name + " is not the key of the first certificate in " + certificates.name
                    + "; put the server's own certificate first, and give its key");
        }
        // PKCS12 would refuse a chain that is out of order, which clients accept.
        store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry(NAME, privateKey, NAME.toCharArray(), chain);
    }

    private static Certificate[] chain(Pem file) throws IOException {
        List<byte[]> blocks = file.blocks("CERTIFICATE");
        if (blocks.isEmpty()) {
            throw new IOException(file.name + " has no certificate; name a PEM file with a line BEGIN CERTIFICATE");
        }
        Certificate[] chain = new Certificate[blocks.size()];
        try {
            for (int i = 0; i < chain.length; i++) {
                chain[i] = CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(blocks.get(i)));
            }
        } catch (CertificateException e) {
            throw file.damaged();
        }
        return chain;
    }

    /** The private key in the one form that Java reads. */
    private static byte[] pkcs8(Pem file, PublicKey publicKey) throws IOException {
        if (file.hasEncryptedKey()) {
            throw new IOException("the key in " + file.name + " has a password; remove that with `openssl pkey`");
        }
        List<byte[]> whole = file.blocks("PRIVATE KEY");
        if (!whole.isEmpty()) {
            return whole.get(0);
        }
        List<byte[]> bare = file.blocks("(?:RSA|EC) PRIVATE KEY");
        if (bare.isEmpty()) {
            throw new IOException(file.name + " has no private key; name a PEM file with a line BEGIN PRIVATE KEY");
        }
        // These older forms lack only the algorithm, with which the public key's encoding starts.
        byte[] algorithm = firstElement(publicKey.getEncoded());
        return element(SEQUENCE, INTEGER_ZERO, algorithm, element(OCTET_STRING, bare.get(0)));
    }

    /** Returns the private key if it signs what the public key verifies, and else null. */
    private static PrivateKey counterpart(PublicKey publicKey, byte[] pkcs8) throws IOException {
        String kind = publicKey.getAlgorithm();
        try {
            Signature signature = Signature.getInstance(
                    kind.equals("RSA") ? "SHA256withRSA" : kind.equals("EC") ? "SHA256withECDSA" : kind);
            PrivateKey key = KeyFactory.getInstance(kind).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            signature.initSign(key);
            signature.update(publicKey.getEncoded());
            byte[] signed = signature.sign();
            signature.initVerify(publicKey);
            signature.update(publicKey.getEncoded());
            return signature.verify(signed) ? key : null;
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this Java cannot use " + kind + " keys; use a full and recent JDK, or an RSA key");
        } catch (GeneralSecurityException e) {
            return null;
        }
    }

    /** A DER element: its tag, its length in as few bytes as will do, and its content. */
    private static byte[] element(int tag, byte[]... parts) throws IOException {
        int length = 0;
        for (byte[] part : parts) {
            length += part.length;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length < 0x80) {
            out.write(length);
        } else {
            int unused = Integer.numberOfLeadingZeros(length) / Byte.SIZE;
            out.write(0x80 | (Integer.BYTES - unused));
            out.write(ByteBuffer.allocate(Integer.BYTES).putInt(length).array(), unused, Integer.BYTES - unused);
        }
        for (byte[] part : parts) {
            out.write(part);
        }
        return out.toByteArray();
    }

    /** The first element of a DER sequence, which must be shorter than 128 bytes. */
    private static byte[] firstElement(byte[] sequence) {
        int start = 2 + (sequence[1] < 0 ? sequence[1] & 0x7f : 0);
        return Arrays.copyOfRange(sequence, start, start + 2 + (sequence[start + 1] & 0x7f));
    }
}
