package dev.perennial.system.story;

/** The sandbox provider's card numbers. */
public final class Cards {
    public static final String VISA = "4929420573595709";
    public static final String MASTERCARD = "5281438801804148";
    public static final String INSUFFICIENT_FUNDS = "4929573638125985";
    public static final String EXPIRED = "4532336743874205";
    public static final String DO_NOT_HONOUR = "2720998837779594";

    private Cards() {}
}
