/** Records from a database, over JDBC. */
@NullMarked
package io.joinreach.indexer.input.record.sql;

import org.jspecify.annotations.NullMarked;
