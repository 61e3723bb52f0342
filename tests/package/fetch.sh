#!/bin/bash
# The library as a FetchContent dependency, from a git URL that holds the sources as they are now.
# shellcheck source=tests/support/shell.sh
. "$GSA_RES_SOURCE/tests/support/shell.sh"
requires git

git init -q -b main origin
cp -r "$GSA_RES_SOURCE"/{CMakeLists.txt,src,include,data} origin
git -C origin add .
git -C origin -c user.name=test -c user.email=test@example.invalid commit -q -m Sources
cp -r "$GSA_RES_SOURCE/docs/examples/plugin" plugin

exits 0 cmake -S plugin -B build -DGSA_RES_URL="file://$PWD/origin"
exits 0 cmake --build build --parallel 2
exits 0 build/lookahead
says out 'lookahead-I'
