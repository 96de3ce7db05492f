# shellcheck shell=bash
# What the scripts beside this one share. They source it, and it leaves the folder as it is.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the named groups of build-aux/packages.
list_packages() {
  awk -v groups=" $* " '
    /^\[/ { gsub(/[][]/, ""); on = index(groups, " " $0 " "); next }
    on && /^[a-z0-9]/ { print $1 }' "$top/build-aux/packages" | sort -u
}

# Installs what is missing of the named groups.
install_packages() {
  local missing=() sudo=() package

  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here; build-aux/packages lists what is needed." >&2
    return
  fi
  for package in $(list_packages "$@"); do
    if [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" != installed ]; then
      missing+=("$package")
    fi
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  echo "Installing ${missing[*]}" >&2
  if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. As root: apt-get install ${missing[*]}" >&2
      return 1
    fi
    sudo=(sudo)
  fi
  # Lists that cannot be refreshed may still serve.
  "${sudo[@]}" apt-get update -q >&2 || true
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -q --no-install-recommends "${missing[@]}" >&2
}

# Sets a build folder up with all tests; further arguments go to `meson setup`. A folder that was
# set up without some, or before their packages came, is set up again.
configure() {
  local folder=$1
  shift
  if [ ! -f "$folder/build.ninja" ]; then
    meson setup "$@" "$folder" "$top" >&2
  elif ! grep -q test-monkey "$folder/build.ninja"; then
    meson setup --reconfigure -Dtests=true "$@" "$folder" "$top" >&2
  fi
}

# Prints the address from which this machine gets Debian's packages.
find_mirror() {
  # shellcheck disable=SC2016 # apt expands it
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# Waits until the screen has stood still for a second, or fails after a minute.
settle() {
  local last='' now still=0 tries=0
  while [ "$still" -lt 3 ]; do
    now=$(import -window root rgb:- | cksum)
    if [ "$now" = "$last" ]; then still=$((still + 1)); else still=0; fi
    last=$now
    [ $((tries += 1)) -lt 200 ]
    sleep 0.3
  done
}

press() {
  xdotool key --delay 60 "$@"
  settle
}

# Under the sanitizers, a finding ends the program and GLib hides no allocation.
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
export LSAN_OPTIONS="suppressions=$top/tests/leaks.supp:print_suppressions=0"
export G_SLICE=always-malloc
