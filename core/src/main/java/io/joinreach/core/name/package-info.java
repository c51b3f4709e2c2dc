/**
 * The names of vertices: a table from ids to names that can also be searched, and hash tables from
 * names to ids for a process that resolves many. Names are stored as UTF-8 and compared in NFC.
 */
@NullMarked
package io.joinreach.core.name;

import org.jspecify.annotations.NullMarked;
