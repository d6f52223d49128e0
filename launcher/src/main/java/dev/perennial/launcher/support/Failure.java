package dev.perennial.launcher.support;

/** Something the person at the terminal can mend. Its message is shown as it is, with no stack trace. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
