/** The scores of a ranking, as stored in an index and compared with the bound of a query. */
@NullMarked
package io.joinreach.core.score;

import org.jspecify.annotations.NullMarked;
