package io.joinreach.client;

import io.grpc.Status;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds which servers there are: every IP address of every host given. It asks the JVM, and so sees
 * a change when the JVM's cache lets it. One thread at a time may use it.
 */
final class ReplicaResolver {
  /**
   * @param sockets each with the address that led to it
   * @param several whether there are replicas to choose between
   * @param problem what to report if there is no socket
   */
  record Resolution(Map<InetSocketAddress, Address> sockets, boolean several, Status problem) {}

  private final List<Address> addresses;
  private final Map<Address, List<InetAddress>> lastKnown = new HashMap<>();

  ReplicaResolver(List<Address> addresses) {
    this.addresses = addresses;
  }

  /** Blocks. A host that does not resolve keeps its addresses, since DNS may be what is down. */
  Resolution resolve() {
    Map<InetSocketAddress, Address> sockets = new LinkedHashMap<>();
    Status problem = Status.UNAVAILABLE.withDescription("unknown host");
    for (Address address : addresses) {
      try {
        lastKnown.put(address, List.of(InetAddress.getAllByName(address.host())));
      } catch (UnknownHostException | SecurityException e) {
        problem = problem.withCause(e);
      }
      for (InetAddress ip : lastKnown.getOrDefault(address, List.of())) {
        sockets.putIfAbsent(new InetSocketAddress(ip, address.port()), address);
      }
    }
    // One name with an address of each family, such as localhost, is one server.
    long ipv4 =
        sockets.keySet().stream().filter(s -> s.getAddress() instanceof Inet4Address).count();
    boolean several = addresses.size() > 1 || ipv4 > 1 || sockets.size() - ipv4 > 1;
    return new Resolution(sockets, several, problem);
  }
}
