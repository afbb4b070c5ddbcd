package dev.troika.client.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file cannot be read or written. The message names the place and the cause, and is safe to print. */
public final class FileException extends IOException {
    private static final long serialVersionUID = 1;

    FileException(String place, String problem) {
        super(Messages.at(place, problem));
    }

    FileException(String place, String problem, Throwable cause) {
        super(Messages.at(place, problem), cause);
    }

    /** Puts a failure of the file system in words; the action is "read" or "write". */
    static FileException cannot(String action, Object file, IOException cause) {
        return new FileException(file.toString(), "cannot " + action + " it: " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? "input or output failed" : reason;
    }
}
