package io.joinreach.server.security;

import io.grpc.util.CertificateUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;

/** Reads certificates and keys, with errors that name the file and show none of its content. */
final class PemFiles {
  private PemFiles() {}

  static X509Certificate[] certificates(Path file, String text) throws IOException {
    String problem =
        file + ": no certificate can be read\n  give a PEM file with BEGIN CERTIFICATE";
    try {
      X509Certificate[] chain = CertificateUtils.getX509Certificates(stream(text));
      if (chain.length == 0) {
        throw new IOException(problem);
      }
      return chain;
    } catch (GeneralSecurityException e) {
      throw new IOException(problem, e);
    }
  }

  /** Reads the key of {@code certificate}. Half of a renewal would fail every handshake. */
  static PrivateKey keyOf(X509Certificate certificate, Path file, String text) throws IOException {
    PrivateKey key;
    try {
      key = CertificateUtils.getPrivateKey(stream(text));
    } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
      throw new IOException(
          file
              + ": no unencrypted RSA or EC key in PKCS #8 can be read\n  convert it with: openssl pkcs8 -topk8 -nocrypt",
          e);
    }
    if (!signsFor(key, certificate)) {
      throw new IOException(
          file + ": the key does not belong to the first certificate of --tls-cert");
    }
    return key;
  }

  private static boolean signsFor(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException _) {
      return false;
    }
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
