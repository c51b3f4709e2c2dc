package io.joinreach.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.grpc.TlsChannelCredentials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives PEM files to gRPC, which would not say which of them it could not use, or why. */
final class Pem {
  private static final String CERTIFICATE = "CERTIFICATE";
  private static final String KEY = "PRIVATE KEY";

  private Pem() {}

  static void trust(TlsChannelCredentials.Builder tls, Path certificates) {
    try {
      tls.trustManager(read(certificates, CERTIFICATE));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + certificates, e);
    }
  }

  static void identify(TlsChannelCredentials.Builder tls, Path chain, Path key) {
    try {
      tls.keyManager(read(chain, CERTIFICATE), read(key, KEY));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + chain + " or " + key, e);
    }
  }

  private static InputStream read(Path file, String label) throws IOException {
    byte[] content = Files.readAllBytes(file);
    String header = "-----BEGIN " + label + "-----";
    if (!new String(content, ISO_8859_1).contains(header)) {
      String remedy =
          label.equals(KEY)
              ? "convert the key with: openssl pkcs8 -topk8 -nocrypt"
              : "give a certificate in PEM form";
      throw new IllegalArgumentException(file + " has no line " + header + "; " + remedy);
    }
    return new ByteArrayInputStream(content);
  }
}
