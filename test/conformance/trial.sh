# Shared by the trials that install dtcheck as its users do. Source it from bash.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

export XDG_CACHE_HOME=$work/cache
export GIT_AUTHOR_NAME=trial GIT_AUTHOR_EMAIL=trial@example.com
export GIT_COMMITTER_NAME=trial GIT_COMMITTER_EMAIL=trial@example.com
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true

# expect <exit code> <text in the output> <command...>
expect() {
  local wanted=$1 text=$2 code=0
  shift 2
  "$@" > "$work/output" 2>&1 || code=$?
  if [ "$code" != "$wanted" ] || ! { [ -z "$text" ] || grep -qF -- "$text" "$work/output"; }; then
    cat "$work/output"
    echo "FAILED: $* gave exit $code; expected $wanted and \"$text\""
    exit 1
  fi
  echo "ok: ${*//$work/.} (exit $code)"
}

# A repository of the checkout as it is now, uncommitted edits included, with nothing installed or built.
source_repository=$work/source
git init -q "$source_repository"
git --git-dir="$source_repository/.git" --work-tree="$checkout" -C "$checkout" add -A
git -C "$source_repository" commit -qm 'Take the checkout'
git -C "$source_repository" reset -q --hard

# write_board <mode>: a board whose included file enables a USART. Only the mode USART is right.
write_board() {
  cat > board.dts <<'END'
/dts-v1/;
#include "soc.dtsi"
END
  cat > soc.dtsi <<END
#include <dt-bindings/mfd/atmel-flexcom.h>
/ {
	#address-cells = <1>;
	#size-cells = <1>;
	clock: clock { #clock-cells = <0>; };
	flexcom@f8034000 {
		compatible = "atmel,sama5d2-flexcom";
		reg = <0xf8034000 0x200>;
		clocks = <&clock>;
		#address-cells = <1>;
		#size-cells = <1>;
		ranges = <0 0xf8034000 0x800>;
		atmel,flexcom-mode = <ATMEL_FLEXCOM_MODE_$1>;
		serial@200 { reg = <0x200 0x200>; };
	};
};
END
}
