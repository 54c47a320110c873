# shellcheck shell=sh disable=SC2154
# The runtime's build fetches its shrinker the first time that it runs.

compile_runtime() {
    ../../runtime-java/build.sh "$part"
}

once runtime-classes compile_runtime
