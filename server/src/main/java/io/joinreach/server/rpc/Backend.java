package io.joinreach.server.rpc;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.joinreach.core.question.VersionMark;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Turn;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Lease;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.Limits;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.v1.Reason;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every answer begins with: parsing its request within the limits, and leasing its index. */
record Backend(Catalog catalog, Limits limits, Metrics metrics) {
  /** A larger request takes more than a slice to parse. */
  private static final int MAX_REQUEST_BYTES_ON_LOOP = 16 << 10;

  /** No request has more fields than this beside its batch. */
  private static final int MAX_SINGLE_FIELDS = 16;

  private static final int MAX_INDEXES_SHOWN = 20;

  <T extends Message> T parse(Parser<T> parser, byte[] request, Turn turn) {
    try {
      if (request.length <= MAX_REQUEST_BYTES_ON_LOOP) {
        return parser.parseFrom(request);
      }
      turn.mayTakeLong();
      checkFieldCount(request);
      return DiscardUnknownFieldsParser.wrap(parser).parseFrom(request);
    } catch (IOException e) {
      throw Refusal.invalid("the request is malformed: " + e.getMessage());
    }
  }

  /** Refuses a huge batch before it becomes millions of objects. */
  private void checkFieldCount(byte[] request) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(request);
    long fields = 0;
    for (int tag = in.readTag(); tag != 0 && in.skipField(tag); tag = in.readTag()) {
      fields++;
    }
    if (fields - MAX_SINGLE_FIELDS > limits.get(Limit.MAX_BATCH_SIZE)) {
      throw past(Limit.MAX_BATCH_SIZE, "the request has too many items");
    }
  }

  void checkBatch(int items) {
    if (items > limits.get(Limit.MAX_BATCH_SIZE)) {
      throw past(Limit.MAX_BATCH_SIZE, "the request has " + items + " items");
    }
  }

  void checkResponse(long bytes) {
    if (bytes > limits.get(Limit.MAX_RESPONSE_BYTES)) {
      throw past(Limit.MAX_RESPONSE_BYTES, "the response would be too large");
    }
  }

  Refusal past(Limit limit, String what) {
    return Refusal.past(limit, limits.get(limit), what);
  }

  /** Leases the version that answers a request, for as long as its answer runs. */
  Scope open(String index, String version, Turn turn) {
    return open(index, version, null, turn);
  }

  /**
   * Likewise for a request that may have a page token. That reaches a replaced version, and so does
   * a pin beside it, which the ids of its question need. If the token's version is gone, the
   * current one is leased, and its pager refuses the token.
   */
  Scope open(String index, String version, @Nullable VersionMark token, Turn turn) {
    String name = index.isEmpty() ? onlyIndex() : index;
    VersionMark wanted = token;
    if (!version.isEmpty() && (token != null || catalog.retainsForPins())) {
      VersionMark pin = VersionMark.ofVersion(version);
      wanted = pin.equals(token) || catalog.retainsForPins() ? pin : null;
    }
    Lease lease = lease(name, wanted);
    if (lease == null) {
      name = Normalizer.normalize(name, Normalizer.Form.NFC);
      lease = lease(name, wanted);
    }
    if (lease == null) {
      throw notServed(name);
    }
    String served = lease.version().id();
    if (!version.isEmpty() && !version.equals(served)) {
      lease.close();
      String message =
          "the request pins version %s, but the server has version %s; start again from that"
              .formatted(version, served);
      throw Refusal.about(Reason.REASON_STALE_VERSION, message, served, List.of());
    }
    turn.keep(lease);
    return new Scope(this, turn, lease, !version.isEmpty());
  }

  private @Nullable Lease lease(String name, @Nullable VersionMark wanted) {
    return wanted == null ? catalog.lease(name) : catalog.lease(name, wanted);
  }

  private String onlyIndex() {
    if (!catalog.isComplete()) {
      throw starting();
    }
    List<String> served = catalog.served();
    if (served.size() == 1) {
      return served.getFirst();
    }
    if (!served.isEmpty()) {
      throw Refusal.invalid(
          "several indexes are served; name one of: " + String.join(", ", shown()));
    }
    Iterator<Catalog.Entry> refused = catalog.entriesFrom("");
    throw !refused.hasNext()
        ? Refusal.of(Reason.REASON_NOT_SERVING, "the server has no index yet")
        : notServed(refused.next().name());
  }

  Refusal notServed(String name) {
    Catalog.Entry entry = catalog.entry(name);
    if (entry != null) {
      String cause = entry.error() == null ? "" : ": " + entry.error().message();
      return Refusal.about(
          Reason.REASON_NOT_SERVING,
          "index '" + name + "' has not loaded" + cause,
          name,
          List.of());
    }
    if (!catalog.isComplete()) {
      return starting();
    }
    List<String> served = shown();
    String remedy = served.isEmpty() ? "none is served" : "served: " + String.join(", ", served);
    return Refusal.about(
        Reason.REASON_UNKNOWN_INDEX, "unknown index '" + name + "'\n  " + remedy, name, served);
  }

  private List<String> shown() {
    return catalog.served().stream().limit(MAX_INDEXES_SHOWN).toList();
  }

  static Refusal starting() {
    return Refusal.of(Reason.REASON_NOT_SERVING, "the server is still loading its indexes");
  }
}
