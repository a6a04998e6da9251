# shellcheck shell=bash disable=SC2154
# The slow half of submit/percolate, which sources it: building the jar, and making the archives of
# loaded classes (class-data sharing) that shorten the JVM's start. Nothing here reads standard
# input or writes standard output, which belong to the job.

# Runs a command while no other launcher does. The lock ends with its holder, however that ends.
exclusively() {
  if ! { mkdir -p "$cache" && : >>"$cache/lock"; } 2>/dev/null; then
    use_as_it_is "$1"
    return
  fi
  {
    if find_on_path flock; then
      flock 9
    else
      perl -e 'flock(STDIN, 2)' <&9
    fi
    "$@"
  } 9>>"$cache/lock" </dev/null >&2
}

# A read-only installation runs what it has, without archives if need be.
use_as_it_is() {
  [[ -f $jar && -f $built ]] ||
    fail 1 "$home is read-only and not built. Run this once as its owner."
  is_built || say "$home is read-only, so the jar is used although its sources are newer."
  [[ $1 != prepare ]] || has_libraries ||
    say "Some jars named in $built cannot be read, so the Spark engine will not start."
}

build_if_stale() { is_built || build; }

build() {
  find_on_path mvn || fail 1 "Maven is needed to build $jar. Install it and run this again."
  say "Building $jar. The first build also downloads Spark."
  rm -f "$built"
  touch "$cache/started"
  : >"$cache/build.log"
  show_progress 9>&- &
  local watcher=$! status=0
  (cd "$home" && mvn -B -Dquick -Dmaven.test.skip=true package) >>"$cache/build.log" 2>&1 || status=$?
  { kill "$watcher" && wait "$watcher"; } 2>/dev/null
  if ((status)); then
    grep -v '^\[INFO\]' "$cache/build.log" | head -n 20
    fail 1 "The build failed. It needs a JDK, 17 or later. Its log is $cache/build.log."
  fi
  # A source that was saved during the build counts as newer.
  touch -r "$cache/started" "$built"
}

# Says every few seconds how far Maven is, by its log, for as long as the launcher lives.
show_progress() {
  local start=$SECONDS pause=2 step files log=$cache/build.log
  while sleep "$pause" >/dev/null 2>&1 && kill -0 $$ 2>/dev/null; do
    step='1 of 3, finding the libraries'
    grep -q '^\[INFO\] --- .*compiler' "$log" && step='2 of 3, compiling'
    grep -q '^\[INFO\] --- .*jar' "$log" && step='3 of 3, packing the jar'
    files=$(grep -c '^\[INFO\] Downloaded from' "$log")
    ((files)) && step+=", $files files downloaded"
    say "  $((SECONDS - start)) s: step $step."
    pause=10
  done
}

prepare() {
  { is_built && has_libraries; } || { build && has_libraries; }
  if ! is_prepared; then
    rm -f "$cache/ready" "$cache"/memory.*
    { is_same_setup && cmp -s "$built" "$cache/classpath.txt"; } ||
      rm -f "$cache"/spark.* "$cache/libraries.jar"
    [[ -f $cache/libraries.jar ]] || list_libraries >/dev/null 2>&1
    # Jobs run from a copy that is replaced by renaming, so a rebuild disturbs no running job.
    { cp "$jar" "$cache/next.jar" && mv -f "$cache/next.jar" "$cache/percolate.jar" &&
      cp "$built" "$cache/classpath.txt" && ln -sfn "$home" "$cache/home" &&
      touch -r "$java" "$cache/jdk" && touch -r "$built" "$cache/ready"; } ||
      fail 1 "Cannot write to $cache. Free some space and run this again."
  fi
  if [[ ! -e $cache/$archive.tried ]]; then
    say "Preparing a faster start for the $archive engine. This is done once."
    rm -rf "$cache/training" && mkdir "$cache/training"
    "train_$archive" >"$cache/$archive.log" 2>&1 ||
      say "That failed, which only slows the start. See $cache/$archive.log."
    rm -rf "$cache/training"
    touch "$cache/$archive.tried"
  fi
}

# Names Spark's jars in the manifest of one empty jar. On the class path itself, the JVM would
# resolve each of their paths at every start.
list_libraries() {
  {
    echo 'Class-Path: '
    tr : '\n' <<<"$libraries" | sed 's/%/%25/g; s/ /%20/g; s/#/%23/g; s/?/%3F/g; s/^/  file:/'
  } >"$cache/manifest"
  "$java" -m jdk.jartool/sun.tools.jar.Main -c -f "$cache/next.jar" -m "$cache/manifest" &&
    mv -f "$cache/next.jar" "$cache/libraries.jar"
}

sample=$home/datasets/powerlaw-2000.txt

train_memory() {
  awk '!/^#/ { print "n" $1 "," "n" $2 ",0.5" }' "$sample" >"$cache/training/named.csv"
  train 1 threshold "$sample" --json
  train 2 analyze "$sample" --runs 4 --sizes 4 --nodes --out "$cache/training/result"
  train 3 threshold "$cache/training/named.csv"
  dump_archive "$cache/percolate.jar"
}

# Spark's archive leaves Percolate's own classes out, and so outlives a rebuild.
train_spark() {
  train 1 analyze "$sample" --p 0.9 --partitions 2 --out "$cache/training/result"
  dump_archive "$libraries"
}

# Runs a job and notes the classes that it loads.
train() {
  "$java" "${options[@]}" "-XX:DumpLoadedClassList=$cache/training/$1.list" \
    -cp "$cache/percolate.jar:$libraries:$home/conf" dev.percolate.cli.Main \
    "${@:2}" --engine "$archive"
}

dump_archive() {
  # Later JDKs number the lines, which would clash between lists.
  awk '!/ source: / { sub(/ id: [0-9]+$/, ""); if (!seen[$0]++) print }' \
    "$cache"/training/*.list >"$cache/training/classes" &&
    "$java" "${options[@]}" -Xshare:dump "-XX:SharedClassListFile=$cache/training/classes" \
      "-XX:SharedArchiveFile=$cache/training/archive" -cp "$1" &&
    mv -f "$cache/training/archive" "$cache/$archive.jsa"
}
