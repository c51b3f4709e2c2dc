package io.joinreach.client;

/**
 * An answer, and the version of the index that gave it.
 *
 * @param value the answer
 * @param version what {@link RemoteIndex#withVersion} takes
 */
public record Versioned<T>(T value, String version) {}
