/**
 * The Java client of a joinreach server. Start at {@link io.joinreach.client.JoinReachClient}.
 *
 * <p>Every question takes one of three lanes. {@code ListCall} streams an answer of any size and
 * resumes it when it breaks, {@code LookupBatcher} packs small questions onto shared streams, and
 * {@code UnaryCall} does the rest, which for a {@code ResolveCall} may take several. Each asks
 * {@code Retries} whether and where to try again, and {@code ReplicaSet} knows which servers can be
 * reached. The blocking methods wait on the asynchronous ones.
 */
@NullMarked
package io.joinreach.client;

import org.jspecify.annotations.NullMarked;
