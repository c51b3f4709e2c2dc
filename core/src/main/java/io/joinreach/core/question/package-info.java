/** The one way in for every front door: a question by names, its answer, pages and columns. */
@NullMarked
package io.joinreach.core.question;

import org.jspecify.annotations.NullMarked;
