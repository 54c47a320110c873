package jarx.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the agents that listen in this JVM. In a second JVM they would find their port taken, and end it. */
final class Ports {
    private static final String KNOWN = "(-agentlib:jdwp=|-Xrunjdwp:)(?=.*server=y).*address=(.*:)?[1-9].*"
            + "|-Dcom\\.sun\\.management\\.jmxremote\\.(rmi\\.)?port=[1-9].*";
    /** The columns of /proc/net/tcp. */
    private static final int ADDRESS = 1;
    private static final int STATE = 3;
    private static final int INODE = 9;
    private static final String LISTENING = "0A";

    private Ports() {
    }

    static List<String> takenBy(List<String> agents) {
        List<String> listeners = new ArrayList<>();
        List<Integer> ports = agents.isEmpty() ? new ArrayList<>() : ofThisProcess();
        for (String agent : agents) {
            boolean listens = agent.matches(KNOWN);
            for (int port : ports) {
                listens |= agent.matches(".*\\D" + port + "(\\D.*)?");
            }
            if (listens) {
                listeners.add(agent);
            }
        }
        // The port may stand in a file of the agent's.
        boolean unexplained = listeners.isEmpty() && !ports.isEmpty();
        return unexplained ? Words.startingWith(agents, "-javaagent:", "-agentpath:") : listeners;
    }

    /** Empty where there is no /proc. */
    private static List<Integer> ofThisProcess() {
        Set<String> open = new HashSet<>();
        File[] descriptors = new File("/proc/self/fd").listFiles();
        for (File descriptor : descriptors == null ? new File[0] : descriptors) {
            try {
                open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (IOException closedMeanwhile) {
                continue;
            }
        }
        List<Integer> ports = new ArrayList<>();
        for (String table : new String[] {"/proc/self/net/tcp", "/proc/self/net/tcp6"}) {
            try {
                for (String line : Files.readAllLines(Paths.get(table))) {
                    String[] row = line.trim().split("[ ]+");
                    if (row.length > INODE && row[STATE].equals(LISTENING) && open.contains("socket:[" + row[INODE] + "]")) {
                        ports.add(Integer.parseInt(row[ADDRESS].split(":")[1], 16));
                    }
                }
            } catch (IOException noSuchTable) {
                continue;
            }
        }
        return ports;
    }
}
