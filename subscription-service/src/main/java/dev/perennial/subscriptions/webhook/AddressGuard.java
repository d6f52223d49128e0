package dev.perennial.subscriptions.webhook;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;

/** Which addresses a webhook may be sent to: public ones, and private ones if the operator allows. */
record AddressGuard(boolean allowPrivate) {
    private static final List<Block> PRIVATE = blocks(
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "172.16.0.0/12",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "::1/128",
            "fc00::/7");

    /** Link-local, multicast, reserved, for documentation, or tunnels to an IPv4 address that could be any of those. */
    private static final List<Block> NEVER = blocks(
            "0.0.0.0/8",
            "169.254.0.0/16",
            "192.0.0.0/24",
            "192.0.2.0/24",
            "192.88.99.0/24",
            "198.51.100.0/24",
            "203.0.113.0/24",
            "224.0.0.0/3",
            "2001::/23",
            "2001:db8::/32",
            "2002::/16",
            "3fff::/20");

    private static final List<Block> UNICAST = blocks("0.0.0.0/0", "2000::/3");

    /** How an IPv6-only network reaches IPv4: the last four bytes are the real destination. */
    private static final List<Block> NAT64 = blocks("64:ff9b::/96");

    /** One address that is not allowed rules out the host. */
    boolean allowsAll(List<InetAddress> addresses) {
        return !addresses.isEmpty() && addresses.stream().allMatch(this::allows);
    }

    private boolean allows(InetAddress address) {
        var bytes = address.getAddress();
        return allows(within(NAT64, bytes) ? Arrays.copyOfRange(bytes, 12, 16) : bytes);
    }

    private boolean allows(byte[] address) {
        return within(PRIVATE, address) ? allowPrivate : within(UNICAST, address) && !within(NEVER, address);
    }

    private static boolean within(List<Block> blocks, byte[] address) {
        return blocks.stream().anyMatch(block -> block.holds(address));
    }

    private static List<Block> blocks(String... cidrs) {
        return Arrays.stream(cidrs).map(Block::parse).toList();
    }

    private record Block(int bytes, int hostBits, BigInteger first) {
        static Block parse(String cidr) {
            int slash = cidr.indexOf('/');
            try {
                var first = InetAddress.getByName(cidr.substring(0, slash)).getAddress();
                return new Block(
                        first.length,
                        8 * first.length - Integer.parseInt(cidr.substring(slash + 1)),
                        new BigInteger(1, first));
            } catch (UnknownHostException notALiteral) {
                throw new IllegalArgumentException(cidr, notALiteral);
            }
        }

        boolean holds(byte[] address) {
            return address.length == bytes
                    && new BigInteger(1, address).xor(first).bitLength() <= hostBits;
        }
    }
}
