package io.joinreach.server.rpc;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Watcher;
import io.joinreach.v1.JoinReachAdminServiceGrpc;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ReloadOutcome;
import io.joinreach.v1.ReloadRequest;
import io.joinreach.v1.ReloadResponse;
import io.joinreach.v1.ReloadResult;
import java.text.Normalizer;
import java.util.List;

/** {@code JoinReachAdminService}. The loading happens on the watcher's thread. */
public final class AdminService extends JoinReachAdminServiceGrpc.JoinReachAdminServiceImplBase {
  private final Watcher watcher;

  public AdminService(Watcher watcher) {
    this.watcher = watcher;
  }

  @Override
  public void reload(ReloadRequest request, StreamObserver<ReloadResponse> observer) {
    // A reload that has begun is finished, whether or not its caller stays to hear the outcome.
    ((ServerCallStreamObserver<ReloadResponse>) observer).setOnCancelHandler(() -> {});
    String index = Normalizer.normalize(request.getIndex(), Normalizer.Form.NFC);
    var _ =
        watcher
            .reload(index)
            .whenComplete((reports, fault) -> {
              if (fault != null) {
                observer.onError(
                    Refusal.of(Reason.REASON_UNSPECIFIED, "the reload failed: " + fault)
                        .asStatusException());
              } else if (reports.isEmpty() && !index.isEmpty()) {
                observer.onError(unknown(index).asStatusException());
              } else {
                observer.onNext(toApi(reports));
                observer.onCompleted();
              }
            });
  }

  private static Refusal unknown(String index) {
    String message = "unknown index '" + index + "': no served file or folder has it";
    return Refusal.about(Reason.REASON_UNKNOWN_INDEX, message, index, List.of());
  }

  private static ReloadResponse toApi(List<Watcher.Report> reports) {
    ReloadResponse.Builder response = ReloadResponse.newBuilder();
    for (Watcher.Report report : reports) {
      ReloadResult.Builder result = response.addResultsBuilder().setIndex(report.name());
      result.setOutcome(
          switch (report.outcome()) {
            case UNCHANGED -> ReloadOutcome.RELOAD_OUTCOME_UNCHANGED;
            case LOADED -> ReloadOutcome.RELOAD_OUTCOME_LOADED;
            case FAILED -> ReloadOutcome.RELOAD_OUTCOME_FAILED;
            case REMOVED -> ReloadOutcome.RELOAD_OUTCOME_REMOVED;
          });
      Catalog.Entry entry = report.entry();
      if (entry != null && entry.version() != null) {
        result.setVersion(entry.version().id());
      }
      if (entry != null && entry.error() != null) {
        result.setError(entry.error().message());
      }
    }
    return response.build();
  }
}
