#!/bin/bash
# Delivers vidsim from a copy of the checkout by `cmake --install`, a .deb and FetchContent. Then it
# removes the copy, and uses each as a firmware team would.
set -euo pipefail
shopt -s inherit_errexit
PATH=$PATH:/usr/sbin:/sbin
project=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

quietly() {
    "$@" >"$work/said" 2>&1 || {
        cat "$work/said"
        echo "FAILED: $*" >&2
        exit 1
    }
}

# build_and_test SOURCE BUILD CMAKE-OPTIONS...
build_and_test() {
    quietly cmake -S "$1" -B "$2" "${@:3}"
    quietly cmake --build "$2" --parallel "$(nproc)"
    quietly ctest --test-dir "$2" --no-tests=error --output-on-failure
}

copy_checkout() {
    mkdir source
    tar -C "$project" --exclude=./build --exclude=./out --exclude=./.git -c . | tar -C source -x
    git -C source init -q -b main
    git -C source add -A
    git -C source -c user.name=vidsim -c user.email= -c commit.gpgsign=false commit -qm Copy
}

deliver() {
    quietly cmake -S source -B source/build -DBUILD_TESTING=OFF
    quietly cmake --build source/build --parallel "$(nproc)"
    quietly cmake --install source/build --prefix elsewhere
    mv elsewhere installed
    quietly cpack --config source/build/CPackConfig.cmake -B deb
    dpkg-deb -x deb/vidsim_*.deb unpacked
    [[ $(dpkg-deb -f deb/vidsim_*.deb Depends) == *libsystemc*libyaml* ]]
}

# The user's project has targets with everyday names, and the example as its own code.
fetch() {
    mkdir user
    cp -r source/examples/driver user
    cat >user/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(firmware C)
enable_testing()
foreach(name tools models bus cpu)
  add_custom_target(\${name})
endforeach()
include(FetchContent)
FetchContent_Declare(vidsim GIT_REPOSITORY file://$work/source GIT_TAG main)
FetchContent_MakeAvailable(vidsim)
add_subdirectory(driver)
END
    build_and_test user user/build
}

use_program() {
    local vidsim=$1/bin/vidsim share=$1/share/doc/vidsim
    quietly "$vidsim" gen --pattern bars75 --standard pal --for 600ms -o out/demo/camera.wav
    sed "s|\.\./out|out|; s|\.\./golden|$share/golden|" "$share/examples/demo.yaml" >demo.yaml
    quietly "$vidsim" run demo.yaml
    quietly "$vidsim" exec "$share/examples/i2c-tools/board.yaml" -- "$share/examples/i2c-tools/bring-up.sh"
    [[ $(MANPATH=$1/share/man man --warnings vidsim 2>&1 | head -n 1) == 'VIDSIM(1)'* ]]
}

# The program has a function that the library has too, on the inside.
use_pkg_config() {
    local flags
    cat >own.c <<'END'
#include <vidsim/vidsim.h>
int board_create(void) { return 0; }
int main(void) {
    struct vidsim_board *board = vidsim_create();
    uint32_t id = 0;
    return vidsim_add_chip(board, "dec", "tw2867") || vidsim_read(board, "dec.0xFF", &id) || id != 0xC8;
}
END
    PKG_CONFIG_PATH=$(dirname "$(find "$1" -name vidsim.pc)")
    export PKG_CONFIG_PATH
    read -ra flags <<<"$(pkg-config --cflags --libs vidsim)"
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror own.c "${flags[@]}" -o shared
    LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./shared
    read -ra flags <<<"$(pkg-config --static --cflags --libs vidsim)"
    cc own.c "${flags[@]/#-lvidsim/-l:libvidsim.a}" -o static
    ./static
}

copy_checkout
deliver
fetch
echo "FetchContent works"
rm -rf source user

for prefix in installed unpacked/usr; do
    use_program "$work/$prefix"
    use_pkg_config "$work/$prefix"
    for example in driver systemc; do
        rm -rf example
        build_and_test "$prefix/share/doc/vidsim/examples/$example" example -DCMAKE_PREFIX_PATH="$work/$prefix"
    done
done
echo "The installed copy and the .deb work"
