/** The index file: named, checksummed sections that are written once and read as mapped memory. */
@NullMarked
package io.joinreach.core.file;

import org.jspecify.annotations.NullMarked;
