package jarx;

import java.security.CodeSigner;
import java.security.cert.X509Certificate;

/** What an archive can say about itself, in place of running. */
final class Reports {
    private Reports() {
    }

    static boolean isAskedForBy(String option) {
        return option.equals(Options.HELP) || option.equals(Options.INFO)
                || option.equals(Options.LIST) || option.equals(Options.CHECK);
    }

    static void give(Archive archive, String option) throws Exception {
        if (option.equals(Options.HELP)) {
            sayAll(archive, archive.list(Keys.HELP));
        } else if (option.equals(Options.INFO)) {
            info(archive);
        } else if (option.equals(Options.LIST)) {
            list(archive);
        } else {
            check(archive);
        }
    }

    private static void info(Archive archive) {
        sayAll(archive, archive.list(Keys.INFO));
        Terminal.say("Entries: " + archive.entries.size());
        if (archive.signers != null) {
            for (CodeSigner signer : archive.signers) {
                X509Certificate own = (X509Certificate) signer.getSignerCertPath().getCertificates().get(0);
                Terminal.say("Signed by: " + own.getSubjectX500Principal());
            }
        }
    }

    private static void list(Archive archive) {
        for (Entry entry : archive.entries) {
            Terminal.say(entry.name);
        }
    }

    private static void check(Archive archive) throws Exception {
        archive.first.verifyAll();
        if (!archive.quiet) {
            Terminal.say(archive.file.getName() + ": all entries are intact");
        }
    }

    /** Prints the builder's lines, in which a null character stands for the archive's file name. */
    private static void sayAll(Archive archive, String[] lines) {
        for (String line : lines) {
            Terminal.say(line.replace("\0", archive.file.getName()));
        }
    }
}
