package dev.perennial.contracts.cycle;

public enum SubscriptionState {
    PENDING,
    ACTIVE,
    OVERDUE,
    PAUSED,
    CANCELLED,
    FINISHED;

    public boolean ended() {
        return this == CANCELLED || this == FINISHED;
    }
}
