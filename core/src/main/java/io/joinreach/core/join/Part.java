package io.joinreach.core.join;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;

/**
 * One kernel of a join, and what its axes mean.
 *
 * <pre>
 * kind            text    a {@link KernelKind}
 * x, y            number  the graph whose slots each axis has
 * x-keys, y-keys  text    the {@link Keys} that it is probed with
 * z               number  a ranking whose slots are the third coordinate, or -1: then a dominance
 *                         kernel has the heights of x's slots there
 * kernel/                 as its kind lays it out
 * </pre>
 */
public record Part(KernelKind kind, int x, Keys xKeys, int y, Keys yKeys, int z) {
  static Part read(SectionReader in) {
    return new Part(
        KernelKind.valueOf(in.text("kind")),
        (int) in.number("x"),
        Keys.valueOf(in.text("x-keys")),
        (int) in.number("y"),
        Keys.valueOf(in.text("y-keys")),
        (int) in.number("z"));
  }

  /** Writes the description, and returns where the kernel itself goes. */
  SectionWriter write(SectionWriter out) {
    out.text("kind", kind.name());
    out.number("x", x);
    out.text("x-keys", xKeys.name());
    out.number("y", y);
    out.text("y-keys", yKeys.name());
    out.number("z", z);
    return out.child("kernel");
  }
}
