package dev.troika.client.io;

/** The whole of reading one input. */
@FunctionalInterface
interface Reading<T> {
    T run() throws FileException;

    /** A file within the size limit can still outgrow a small heap. All that was made of it is garbage by now. */
    static <T> T withinHeap(String name, Reading<T> reading) throws FileException {
        try {
            return reading.run();
        } catch (OutOfMemoryError e) {
            throw new FileException(name, "there is not enough memory to read it; raise the Java heap (-Xmx)", e);
        }
    }
}
