# Shared by the scripts in tools/ and by .ci/run: the packages that each job needs, and the build folders.
# shellcheck shell=bash disable=SC2034

build_packages=(g++ cmake ninja-build pkg-config fonts-liberation2 libcairo2-dev libcli11-dev libdeflate-dev libfmt-dev
  libfontconfig-dev libfreetype-dev libfribidi-dev libharfbuzz-dev libmd4c-dev librsvg2-dev libtomlplusplus-dev
  libexpat1-dev libgumbo-dev libmimalloc-dev libuchardet-dev libutf8proc-dev nlohmann-json3-dev)
test_packages=(binutils catch2 cmark-gfm dpkg-dev file fonts-dejavu-core fonts-firacode fonts-wqy-microhei git lmodern
  poppler-utils python3 qpdf texlive-latex-base texlive-latex-recommended texlive-latex-extra texlive-luatex
  chromium furo mkdocs mkdocs-material pandoc python3-pip python3-setuptools python3-sphinx python3-wheel)
lint_packages=(clang-format clang-tidy lua-check mypy pyflakes3 python3-typeshed shellcheck)
clang_packages=(clang libclang-rt-dev)
libcxx_packages=(clang-16 libc++-16-dev libc++abi-16-dev)

# Runs a command, and shows what it printed only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1) && return
  printf '%s\n' "$log" >&2
  return 1
}

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Installs whichever of the named Debian packages are missing. Elsewhere it can only list them.
require_packages() {
  wanted_packages=("$@")
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  echo "Installing the missing packages, which may take a few minutes: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  quietly "${as_root[@]}" apt-get update
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

# configure FOLDER [CMake options]
configure() {
  local log generator=()
  [[ -e $1/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  log=$(cmake -B "$1" "${generator[@]}" "${@:2}" 2>&1) && return
  printf '%s\n\nInstall your system'\''s equivalents of these Debian packages:\n  %s\n' "$log" "${wanted_packages[*]}" >&2
  return 1
}

configure_sanitizers() {
  configure build-sanitize -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -gline-tables-only" \
    -DEBNF2SVG_SANITIZERS=address,undefined -DEBNF2SVG_FUZZ=ON -DBUILD_TESTING=ON
}
