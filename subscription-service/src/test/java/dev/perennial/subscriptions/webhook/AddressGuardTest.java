package dev.perennial.subscriptions.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The addresses here are values: nothing connects to them. */
class AddressGuardTest {
    private final AddressGuard strict = new AddressGuard(false);
    private final AddressGuard lenient = new AddressGuard(true);

    private static List<InetAddress> host(String... literals) throws UnknownHostException {
        var addresses = new ArrayList<InetAddress>();
        for (var literal : literals) {
            addresses.add(InetAddress.getByName(literal));
        }
        return addresses;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.255.255.255",
                "11.0.0.0",
                "100.63.255.255",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "169.253.255.255",
                "192.169.0.0",
                "223.255.255.255",
                "2a00::1",
                "64:ff9b::11.0.0.1"
            })
    void publicAddressesPass(String address) throws UnknownHostException {
        assertThat(strict.allowsAll(host(address))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.255.255.254",
                "10.0.0.0",
                "10.255.255.255",
                "172.16.0.0",
                "172.31.255.255",
                "192.168.1.1",
                "100.64.0.0",
                "100.127.255.255",
                "198.19.0.1",
                "::1",
                "fc00::1",
                "fdff::1",
                "::ffff:10.0.0.1",
                "64:ff9b::10.0.0.1"
            })
    void privateAddressesNeedTheSetting(String address) throws UnknownHostException {
        assertThat(strict.allowsAll(host(address))).isFalse();
        assertThat(lenient.allowsAll(host(address))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "169.254.0.1",
                "169.254.255.255",
                "0.0.0.0",
                "0.1.2.3",
                "224.0.0.1",
                "255.255.255.255",
                "192.0.0.1",
                "203.0.113.7",
                "::",
                "fe80::1",
                "fec0::1",
                "ff02::1",
                "::10.0.0.1",
                "::ffff:169.254.0.1",
                "64:ff9b::169.254.0.1",
                "64:ff9b:1::1",
                "2002:a00:1::1",
                "2001::1"
            })
    void linkLocalAndReservedAddressesNeverPass(String address) throws UnknownHostException {
        assertThat(strict.allowsAll(host(address))).isFalse();
        assertThat(lenient.allowsAll(host(address))).isFalse();
    }

    @Test
    void everyAddressOfAHostMustPass() throws UnknownHostException {
        assertThat(strict.allowsAll(host("11.0.0.1", "2a00::1"))).isTrue();
        assertThat(strict.allowsAll(host("11.0.0.1", "10.0.0.1"))).isFalse();
        assertThat(strict.allowsAll(host())).isFalse();
    }
}
