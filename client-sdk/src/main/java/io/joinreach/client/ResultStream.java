package io.joinreach.client;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * An answer of any size, read once as it arrives. The server sends no faster than it is read.
 *
 * <p>Reading ends normally only when the answer is complete or has reached its limit. Anything else
 * throws a {@link JoinReachException}. Close a stream that is not read to its end, so that the
 * server can stop.
 *
 * <p>One thread at a time may read; any thread may {@link #close}.
 *
 * @param <T> {@code String} for names, {@code Integer} for ids
 */
public final class ResultStream<T> implements Iterable<T>, AutoCloseable {
  private final PageQueue<T> pages = new PageQueue<>();
  private Page<T> page;
  private List<T> results;
  private int position;
  private boolean ended;
  private boolean iterated;

  /** Waits for the first page, so that a question that is refused throws where it was asked. */
  ResultStream(Flow.Publisher<Page<T>> answer) {
    answer.subscribe(pages);
    Page<T> first = pages.take();
    if (first == null) {
      throw Failures.misbehaved("sent no batch");
    }
    page = first;
    results = first.results();
  }

  /** The version of the index that gives the whole answer. */
  public String version() {
    return page.version();
  }

  /**
   * Iterates over the results not read yet.
   *
   * @throws IllegalStateException on a second call, which would look like an empty answer
   */
  @Override
  public Iterator<T> iterator() {
    claim();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return advance();
      }

      @Override
      public T next() {
        if (!advance()) {
          throw new NoSuchElementException();
        }
        return results.get(position++);
      }
    };
  }

  /** The results not read yet, in place of {@link #iterator}. Closing it closes this. */
  public Stream<T> stream() {
    var inOrder = Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
    return StreamSupport.stream(inOrder, false).onClose(this::close);
  }

  /** Reads all that is left into memory, in place of {@link #iterator}. This needs no closing. */
  public List<T> toList() {
    claim();
    List<T> all = new ArrayList<>();
    for (List<T> batch = nextBatch(); !batch.isEmpty(); batch = nextBatch()) {
      all.addAll(batch);
    }
    return Collections.unmodifiableList(all);
  }

  /** Reads as many results as one message held. The list is empty only at the end. */
  public List<T> nextBatch() {
    if (!advance()) {
      return List.of();
    }
    List<T> batch = position == 0 ? results : results.subList(position, results.size());
    position = results.size();
    return batch;
  }

  /**
   * What {@link Query#after} takes to get the results that the limit left out; empty if none.
   *
   * @throws IllegalStateException if results remain to be read
   */
  public Optional<String> nextPageToken() {
    if (advance()) {
      throw new IllegalStateException("read the stream to its end before asking for the token");
    }
    return page.nextPageToken();
  }

  /** Stops the server's work. A reader gets what had arrived, and then fails as cancelled. */
  @Override
  public void close() {
    pages.close();
  }

  private void claim() {
    if (iterated) {
      throw new IllegalStateException("a ResultStream can be read only once");
    }
    iterated = true;
  }

  /** Waits until a result is at {@code position}, or returns false at the end. */
  private boolean advance() {
    while (position == results.size() && !ended) {
      Page<T> next = pages.take();
      if (next == null) {
        ended = true;
      } else {
        page = next;
        results = next.results();
        position = 0;
      }
    }
    return position < results.size();
  }
}
