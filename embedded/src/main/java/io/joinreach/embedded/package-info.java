/**
 * Builds and asks an index inside a Java program, on JDK 25 with no JVM flags. Start at {@link
 * io.joinreach.embedded.IndexBuilder} and {@link io.joinreach.embedded.LocalIndex}.
 *
 * <p>Later releases keep all that is public here working. The other packages on which this depends
 * make no such promise.
 */
@NullMarked
package io.joinreach.embedded;

import org.jspecify.annotations.NullMarked;
