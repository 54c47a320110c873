package jarx.install;

/** A question on the terminal to which silence means no. */
final class Consent {
    private Consent() {
    }

    static boolean isGiven(String question) {
        String reply;
        do {
            reply = System.console().readLine("%s [y/N] ", question);
        } while (reply != null && !reply.trim().matches("(?i)(y|yes|n|no)?"));
        return reply != null && reply.trim().matches("(?i)y|yes");
    }
}
