/** The language of questions: from text to a tree of values, and from that to a simpler one. */
@NullMarked
package io.joinreach.core.expression;

import org.jspecify.annotations.NullMarked;
