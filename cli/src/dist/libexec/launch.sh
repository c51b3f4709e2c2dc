# shellcheck shell=sh
# Finds Java and starts joinreach. Sourced by bin/joinreach and by ./joinreach in a checkout.
# It runs before every command, so it starts as few other programs as it can.

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

# Sets $jdk to $1 if that is a JDK 25 or later. A JRE will not do: Chronicle Map needs javac's module.
try_jdk() {
  [ -x "$1/bin/java" ] && [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS= read -r release_line; do
    case $release_line in
      JAVA_VERSION=\"2[5-9]* | JAVA_VERSION=\"[3-9][0-9]*)
        jdk=$1
        return 0
        ;;
    esac
  done <"$1/release"
  return 1
}

# Sets $jdk, or exits saying what to install. The folders are those that Maven's toolchains search.
find_jdk() {
  if [ -n "${JOINREACH_JAVA_HOME-}" ]; then
    try_jdk "$JOINREACH_JAVA_HOME" && return
    absent="JOINREACH_JAVA_HOME names none: $JOINREACH_JAVA_HOME"
  else
    for candidate in "${JAVA_HOME-}" "${JAVA25_HOME-}" "${JAVA_25_HOME-}"; do
      [ -n "$candidate" ] && try_jdk "$candidate" && return
    done
    for folder in /usr/lib/jvm /usr/java /usr/jdk /opt/java /Library/Java/JavaVirtualMachines \
      ~/Library/Java/JavaVirtualMachines ~/.sdkman/candidates/java ~/.jdks ~/.m2/jdks \
      ~/.gradle/jdks ~/.jenv/versions ~/.asdf/installs/java; do
      # Without HOME, some shells leave ~ as it is: the name of something in the working folder.
      case $folder in /*) ;; *) continue ;; esac
      for candidate in "$folder"/*; do
        try_jdk "$candidate" || try_jdk "$candidate/Contents/Home" && return
      done
    done
    candidate=$(command -v javac) && candidate=$(readlink -f "$candidate") &&
      try_jdk "${candidate%/bin/javac}" && return
    absent="none was found"
  fi
  fail "joinreach needs JDK 25 or later, and $absent" \
    "  install one, such as Eclipse Temurin 25 or your system's openjdk-25-jdk package;" \
    "  it need not be the default. If it is in an unusual place, set JAVA_HOME to its folder"
}

# Replaces this shell with the JVM. $jvm_flags and the user's options are lists of words.
# The empty files keep it from looking for .hotspotrc and .hotspot_compiler in the working folder.
exec_java() {
  set -f
  # shellcheck disable=SC2086
  exec "$jdk/bin/java" -Xlog:disable -XX:+DisplayVMOutputToStderr \
    -XX:Flags=/dev/null -XX:CompileCommandFile=/dev/null \
    --sun-misc-unsafe-memory-access=allow $jvm_flags "$@"
}

# Keeps machine code out of the start-up cache. The JVM would write it for this CPU, and run it
# unchecked on any other that shares the home folder or the container image.
training_flags='-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching'

# Makes $aot_cache, which holds the classes of a short command already loaded and linked, from a
# training run on the demo's data. If that fails, an empty file keeps it from being tried again.
train() (
  mkdir -p "$cache" && work=$(mktemp -d "$cache/training.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM
  jvm_flags="-XX:TieredStopAtLevel=1 $training_flags"
  (exec_java -jar "$jar" index -o "$work/demo.jri" \
    --graph depends="$examples/demo/depends.csv" --ranking built="$examples/demo/built.csv")
  (exec_java -XX:AOTCacheOutput="$work/aot" -cp "$jar" io.joinreach.cli.Training "$work/demo.jri") ||
    : >"$work/aot"
  [ -e "$work/aot" ] || : >"$work/aot"
  rm -f "$cache"/*.aot
  mv -f "$work/aot" "$aot_cache"
)

# Sets $aot_cache, and makes it if this code has not run on this JDK before.
find_aot_cache() {
  checksum=$(cat "$lib"/joinreach-*.jar "$jdk/release" | cksum)
  # A cache without "portable" in its name is of a launcher that let it hold machine code.
  aot_cache=$cache/${checksum%% *}-portable.aot
  [ -e "$aot_cache" ] || train </dev/null >/dev/null 2>&1
}

# launch LIB EXAMPLES CACHE ARGUMENT...: runs the jars in LIB on $jdk. CACHE is a folder for the
# start-up cache, and for native libraries if the temporary folder will not do; or empty for none.
launch() {
  lib=$1 examples=$2 cache=$3
  shift 3
  jar=$lib/joinreach-cli.jar

  # Java decodes arguments and file names by the locale, which in a container or cron job is ASCII.
  export LC_ALL=C.UTF-8
  unset LANGUAGE

  aot_cache='' command_flags=''
  case ${1-} in
    index | export) command_flags=-XX:MaxRAMPercentage=75 ;;
    # Operators send SIGHUP to mean "reload", which a server does unasked. It must not stop one.
    serve) [ -t 2 ] || trap '' HUP ;;
    demo | verify) ;;
    *)
      command_flags=-XX:-UsePerfData
      [ -z "$cache" ] || find_aot_cache
      ;;
  esac

  case ${JOINREACH_HEAP-} in
    '') heap_flag='' ;;
    *[!0-9]*? | [!1-9]* | *[!mMgG]) fail "JOINREACH_HEAP=$JOINREACH_HEAP is not a size such as 512m or 8g" ;;
    *) heap_flag=-Xmx$JOINREACH_HEAP ;;
  esac

  jvm_flags="$command_flags $heap_flag ${JOINREACH_JAVA_OPTS-}"
  set -- -Djoinreach.command="$0" -Djoinreach.examples="$examples" \
    -Djoinreach.cache="$cache" -jar "$jar" "$@"
  [ ! -t 1 ] || set -- -Djoinreach.terminal.out=true "$@"
  [ ! -t 2 ] || set -- -Djoinreach.terminal.err=true "$@"
  [ ! -s "$aot_cache" ] || set -- -XX:AOTCache="$aot_cache" "$@"
  exec_java "$@"
}
