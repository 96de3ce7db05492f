# shellcheck shell=bash
# What the scripts beside this one share.
# shellcheck source=build-aux/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../build-aux/common.sh"

app=org.towline.Towline
manifest=$top/flatpak/$app.json

manifest_value() {
  sed -n "s/^  \"$1\": \"\(.*\)\",\$/\1/p" "$manifest"
}

# Prints the manifest's runtime and then its SDK, each as NAME/ARCH/BRANCH.
list_runtimes() {
  local key
  for key in runtime sdk; do
    echo "$(manifest_value $key)/$(flatpak --default-arch)/$(manifest_value runtime-version)"
  done
}
