package io.joinreach.indexer.input.bytes;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** One file of a zip archive, which fails at its end if it is damaged. The JDK does not check. */
public final class CheckedEntry extends CheckedInputStream {
  private final ZipEntry entry;

  public CheckedEntry(ZipFile archive, ZipEntry entry) throws IOException {
    super(archive.getInputStream(entry), new CRC32());
    this.entry = entry;
  }

  @Override
  public int read() throws IOException {
    return checkedAtEnd(super.read());
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    return checkedAtEnd(super.read(out, offset, length));
  }

  private int checkedAtEnd(int read) throws ZipException {
    if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " does not match its checksum");
    }
    return read;
  }
}
