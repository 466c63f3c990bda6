#!/bin/bash
# Builds the Python package's wheel and tests it in a new environment outside the checkout. Then
# installs the last commit from a git URL and from its source distribution.
# python3 must have the packages of tools/requirements.txt.
set -euo pipefail
cd "$(dirname "$0")/.."

checkout=$PWD
# The compiled crates are shared with the ordinary build.
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}")
SQPBENCH_SHARED=$(realpath "${SQPBENCH_SHARED:-../shared}")
export CARGO_TARGET_DIR SQPBENCH_SHARED SQPBENCH_CHECKOUT=$checkout PIP_DISABLE_PIP_VERSION_CHECK=1
# Always the same path, as PyO3 is compiled again for each interpreter.
env=$CARGO_TARGET_DIR/python-env
binary=$CARGO_TARGET_DIR/release/sqpbench
work=$(mktemp -d)
trap 'rm -rf "$work" "$env"' EXIT
trap 'echo "line $LINENO failed" >&2' ERR

new_environment() { python3 -m venv --clear --without-pip "$env"; }
pip() { python3 -m pip --python "$env/bin/python" --quiet "$@"; }

new_environment
pip wheel --no-deps --wheel-dir "$work" .
pip install --no-deps "$work"/sqpbench-*-cp310-abi3-*.whl
# The tests' own packages are borrowed.
site='import sysconfig; print(sysconfig.get_path("purelib"))'
python3 -c "$site" >"$("$env/bin/python" -c "$site")/borrowed.pth"
cp -r python/tests python/own_method.py docs/tutorial.ipynb "$work"
cd "$work"
"$env/bin/python" -m pytest -q tests
"$env/bin/python" -m mypy.stubtest --mypy-config-file "$checkout/mypy.ini" sqpbench._native
PATH=$env/bin:$PATH "$env/bin/python" -c 'from nbclient.cli import main; main()' tutorial.ipynb
"$env/bin/python" "$checkout/tools/follow_pages.py" "$binary" "$checkout"/{README.md,docs/python.md,docs/pieces.md}
# One script presses Ctrl-C during a run that it limits to 0.3 s, which is over by then. It gets a longer run.
cp -r "$SQPBENCH_SHARED/python-cases" .
sed -i 's/solve(problem, seconds=0.3)/solve(problem, seconds=60)/' python-cases/ctrl_c_leaves_work_running.py
"$env/bin/python" "$SQPBENCH_SHARED/tools/check_scripts.py" "$binary" python-cases
echo "[$SECONDS s] wheel: the tests, the stubs, the manual's examples and the shared cases pass"

# These two only show that their sources are whole, so nothing of ours is optimized.
for crate in sqpbench sqpbench-problems sqpbench-solvers sqpbench-python; do
    MATURIN_PEP517_ARGS+=" --config profile.release.package.$crate.opt-level=0"
done
export MATURIN_PEP517_ARGS
install() { # NAME REQUIREMENT
    new_environment
    pip install "$2"
    mkdir "$work/$1"
    cd "$work/$1"
    "$env/bin/sqpbench" solve HS71 --json | grep -q '"solved":true'
    "$env/bin/python" - <<'END'
import sqpbench
method = lambda problem: sqpbench.Result([1, 1])
assert sqpbench.run({"problems": "HS1", "solvers": [method]}, quiet=True)["solved"] == [True]
END
    echo "[$SECONDS s] $1: the command and a sweep of a function run"
}

install git "git+file://$checkout@$(git -C "$checkout" rev-parse HEAD)"
git clone --quiet "$checkout" "$work/clone"
(cd "$work/clone" && maturin sdist --out "$work" >/dev/null 2>"$work/sdist.log") || { cat "$work/sdist.log" >&2; exit 1; }
rm -rf "$work/clone"
install sdist "$work"/sqpbench-*.tar.gz
