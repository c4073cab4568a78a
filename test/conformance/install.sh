#!/usr/bin/env bash
# Installs dtcheck outside the checkout in each documented way, and checks a board with it.
source "$(dirname "$0")/trial.sh"

mkdir "$work/boards"

# The pipe stays open for a while, since the server ends as soon as its input does.
editor_messages() {
  local message
  for message in '"id":1,"method":"initialize","params":{"processId":null,"rootUri":null,"capabilities":{}}' \
    '"id":2,"method":"shutdown"' '"method":"exit"'; do
    message="{\"jsonrpc\":\"2.0\",$message}"
    printf 'Content-Length: %d\r\n\r\n%s' "${#message}" "$message"
  done
  sleep 30 2> /dev/null
}

# The config file needs yaml and the binding needs Ajv, which the package does not bundle.
check_boards_with() {
  cd "$work/boards"
  printf 'rules:\n  usi/clkreq: error\n' > .dtcheck.yaml
  write_board USART
  expect 0 'checked 1 board' "$@" board.dts
  write_board SPI
  expect 1 'flexcom/child-mode' "$@" board.dts
  expect 1 'flexcom/child-mode' "$@" --no-cache --schemas "$checkout/schemas" board.dts
  expect 0 '"serverInfo"' "$@" lsp --stdio < <(editor_messages)
}

install_locally() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true }' > package.json
  expect 0 '' npm install "$2"
  check_boards_with "$work/$1/node_modules/.bin/dtcheck"
}

install_globally() {
  local prefix=$work/$1
  shift
  cd "$work"
  expect 0 '' npm install --global --prefix "$prefix" "$@"
  check_boards_with "$prefix/bin/dtcheck"
}

git clone -q "$source_repository" "$work/clone"
cd "$work/clone"
expect 0 '' npm ci
expect 0 'dtcheck' npx --no dtcheck -- --help
tarball=$work/clone/$(npm pack --loglevel=error)

install_locally from-tarball "$tarball"

# npm 12 refuses to install from git, so the tarball is the route that every version must take.
for version in 10 11 12; do
  expect 0 '' npm install --prefix "$work/npm-$version" "npm@$version"
  (
    PATH=$work/npm-$version/node_modules/.bin:$PATH
    expect 0 "$version." npm --version
    git clone -q "$source_repository" "$work/clone-$version"
    cd "$work/clone-$version"
    expect 0 '' npm ci
    install_globally "global-$version" "$PWD/$(npm pack --loglevel=error)"
  )
done

# This is how newer versions of pre-commit install a hook.
install_globally global-from-git --allow-git=root --install-links "git+file://$source_repository"

# The library and its types, from both kinds of module.
cd "$work/from-tarball"
cat > use.mts <<'END'
import { type Diagnostic, check } from 'dtcheck';
check(['../boards/board.dts']).then((report) => console.log(report.diagnostics.map((found: Diagnostic) => found.rule)));
END
cp use.mts use.cts
expect 0 '' "$work/clone/node_modules/.bin/tsc" --strict --module node16 use.mts use.cts
expect 0 'flexcom/child-mode' node use.mjs
expect 0 'flexcom/child-mode' node use.cjs
