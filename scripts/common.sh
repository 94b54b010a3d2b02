# Shared by the scripts in this folder, which source it from the root of the checkout.

die() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

# need PROGRAM PACKAGE... installs Debian packages if PROGRAM is missing and we are root; otherwise it names them.
need() {
  local program=$1
  shift
  command -v "$program" >/dev/null && return
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    die "$program is not on PATH; install it (on Debian: sudo apt-get install $*)"
  fi
  local apt=(apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=120)
  # One unreachable source fails the update, though the packages may well come from another.
  "${apt[@]}" update >&2 || echo "apt-get update failed; trying the install anyway" >&2
  DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

# npm_install FOLDER installs what its lock file names, unless that is already done.
npm_install() {
  local stamp=$1/node_modules/.installed-lock.json
  cmp -s "$1/package-lock.json" "$stamp" && return
  (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund --prefer-offline --fetch-retries=5 --loglevel=error >&2)
  cp "$1/package-lock.json" "$stamp"
}

sha256() {
  if command -v sha256sum >/dev/null; then sha256sum "$@"; else shasum -a 256 "$@"; fi
}
