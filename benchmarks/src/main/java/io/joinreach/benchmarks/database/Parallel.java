package io.joinreach.benchmarks.database;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks on a thread each, waits for all, and passes on a failure. */
final class Parallel {
  interface Task {
    void run() throws SQLException, IOException;
  }

  private Parallel() {}

  static void run(List<Task> tasks) throws InterruptedException, ExecutionException {
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      List<Future<Task>> running = new ArrayList<>();
      for (Task task : tasks) {
        running.add(
            threads.submit(() -> {
              task.run();
              return task;
            }));
      }
      for (Future<Task> task : running) {
        task.get();
      }
    }
  }
}
