#!/usr/bin/env bash
# Has the real pre-commit install the hook from this repository and guard another one with it.
source "$(dirname "$0")/trial.sh"

export PRE_COMMIT_HOME=$work/pre-commit

git init -q "$work/boards"
cd "$work/boards"
cat > .pre-commit-config.yaml <<END
repos:
  - repo: $source_repository
    rev: $(git -C "$source_repository" rev-parse HEAD)
    hooks:
      - id: dtcheck
END
expect 0 'installed' pre-commit install --install-hooks

write_board USART
git add -A
expect 0 'checked 1 board' git commit -m 'Add a good board'

write_board SPI
expect 1 'flexcom/child-mode' git commit -a -m 'Select the wrong mode'

echo 'A fault that is staged fails, even though the work tree has fixed it.'
git add -A
write_board USART
expect 1 'flexcom/child-mode' git commit -m 'Select the wrong mode'
expect 1 'flexcom/child-mode' pre-commit run

echo 'Once the fault is old, it fails a full run and the range that brought it, but no other commit.'
git commit -q --no-verify -m 'Select the wrong mode'
git checkout -q .
expect 1 'flexcom/child-mode' pre-commit run --all-files
expect 1 'flexcom/child-mode' pre-commit run --from-ref HEAD~ --to-ref HEAD
echo '// A comment.' >> soc.dtsi
expect 0 '1 old finding held back' git commit -a -m 'Add a comment'

echo 'pre-commit names no deleted files, yet deleting one can break a board.'
git rm -q soc.dtsi
expect 1 'soc.dtsi' git commit -m 'Delete an included file'
