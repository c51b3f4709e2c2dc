package io.joinreach.core.kernel;

/** The tally behind {@link Search#steps}, shared by a search and the structures that it asks. */
final class Steps {
  long count;
}
