/** Text values of vertices, such as labels, which take no part in the join. */
@NullMarked
package io.joinreach.core.property;

import org.jspecify.annotations.NullMarked;
