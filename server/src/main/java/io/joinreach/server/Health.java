package io.joinreach.server;

import io.grpc.BindableService;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.v1.JoinReachServiceGrpc;

/** The standard health service: SERVING from the end of the start to the drain, given an index. */
final class Health {
  private final HealthStatusManager statuses = new HealthStatusManager();
  private final Catalog catalog;
  private boolean open;

  Health(Catalog catalog) {
    this.catalog = catalog;
    update();
  }

  BindableService service() {
    return statuses.getHealthService();
  }

  synchronized void setOpen(boolean open) {
    this.open = open;
    update();
  }

  synchronized void update() {
    boolean serving = open && !catalog.served().isEmpty();
    ServingStatus status = serving ? ServingStatus.SERVING : ServingStatus.NOT_SERVING;
    statuses.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    statuses.setStatus(JoinReachServiceGrpc.SERVICE_NAME, status);
  }
}
