package jarx;

/** Has several threads share one job. */
final class Threads {
    private Threads() {
    }

    static Thread[] start(Runnable job, int count) {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            threads[i] = new Thread(job);
            threads[i].start();
        }
        return threads;
    }
}
