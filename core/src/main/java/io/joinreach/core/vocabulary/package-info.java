/** From the words of a question to the vertices, graphs and properties of an index. */
@NullMarked
package io.joinreach.core.vocabulary;

import org.jspecify.annotations.NullMarked;
