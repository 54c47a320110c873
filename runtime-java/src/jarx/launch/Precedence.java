package jarx.launch;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Knows which JVM options contradict each other. Their order is not enough: the environment's come
 * before all others, and Java refuses two collectors, or a heap that starts above its limit.
 */
final class Precedence {
    /** Each matches the ways to say one thing. */
    private static final String[] SUBJECTS = {
        "-Xmx.*|-XX:Max(HeapSize|RAMPercentage|RAMFraction)=.*",
        "-Xms.*|-XX:Initial(HeapSize|RAMPercentage|RAMFraction)=.*",
        "-Xss.*|-XX:ThreadStackSize=.*",
        "-Xmn.*",
        "-XX:\\+Use(Serial|Parallel|ConcMarkSweep|G1|Z|Shenandoah|Epsilon)GC",
        "-Xshare:.*",
        "-Xint|-Xmixed|-Xcomp",
        "-[ed]a|-(en|dis)ableassertions",
    };
    private static final String ADDING_UP = "-XX:(CompileCommand|OnError|OnOutOfMemoryError|StartFlightRecording).*";
    private static final String HEAP_LIMIT = "-Xmx|-XX:MaxHeapSize=";
    private static final String HEAP_START = "-Xms|-XX:InitialHeapSize=";

    private Precedence() {
    }

    /** Those of {@code weaker} that nothing in {@code stronger} contradicts. */
    static List<String> yielding(List<String> weaker, List<String> stronger) {
        if (stronger.isEmpty()) {
            return weaker;
        }
        Set<String> settled = new HashSet<>();
        long limit = Long.MAX_VALUE;
        long start = 0;
        for (String option : stronger) {
            settled.add(subject(option));
            limit = size(option, HEAP_LIMIT, limit);
            start = size(option, HEAP_START, start);
        }
        settled.remove(null);
        List<String> kept = new ArrayList<>();
        for (String word : weaker) {
            String option = Words.complete(word);
            boolean fitsHeap = size(option, HEAP_START, 0) <= limit && size(option, HEAP_LIMIT, start) >= start;
            if (fitsHeap && !settled.contains(subject(option))) {
                kept.add(word);
            }
        }
        return kept;
    }

    /** Whether an application that asks for these options can as well run in this JVM without them. */
    static boolean areOnlyTuning(List<String> options) {
        for (String option : options) {
            boolean tunes = option.matches("-server|-Xm[xsn].*|-Xshare:.*|-XX:(\\+Use\\w+GC|[+-]?Tiered.*|\\w+RAMPercentage=.*)");
            if (!tunes || size(option, HEAP_LIMIT, 0) > Runtime.getRuntime().maxMemory()) {
                return false;
            }
        }
        return true;
    }

    /** Null for an option that replaces no other. */
    private static String subject(String option) {
        if (option.startsWith("-D")) {
            return option.split("=", 2)[0];
        }
        for (String subject : SUBJECTS) {
            if (option.matches(subject)) {
                return subject;
            }
        }
        boolean isFlag = option.startsWith("-XX:") && !option.matches(ADDING_UP);
        return isFlag ? option.split("=", 2)[0].replaceFirst(":[+-]", ":") : null;
    }

    /** The bytes that the option gives, if it has one of these names. */
    private static long size(String option, String names, long otherwise) {
        if (!option.matches("(" + names + ")\\d{1,15}[kKmMgGtT]?")) {
            return otherwise;
        }
        int unit = "kmgt".indexOf(option.toLowerCase(Locale.ROOT).charAt(option.length() - 1)) + 1;
        return (long) (Long.parseLong(option.replaceAll("\\D", "")) * Math.pow(1024, unit));
    }
}
